import { REFLECTING, REFRACTING } from './grid.ts';

/** What a density lacks in one zone. Shares are of the visible normals. */
export interface Gaps {
  /** It stops short of these. */
  missing: number;
  /** It fades to next to nothing over these, as Beckmann's does, but leaves none out. */
  faint: number;
  /** It is NaN, infinite or negative. */
  invalid: number;
  /** The points at which each row's missing and invalid stretches begin and end. */
  ends: { missing: number[]; invalid: number[] };
}

/** Below this share of the visible normals' density, a density is as good as never drawn from. */
export const FAINT = 1e-5;

/**
 * A stretch that lies under `ceiling` is a hole, unless the density has sunk under `border` beside it.
 * The first rule tells zero from underflow, and the second finds a hole that a small floor hides.
 * A stretch that fills its row has nothing beside it, and is a hole if it stays under `alone`.
 */
const HOLES = [
  { ceiling: 0, border: 1e-9, alone: 0 },
  { ceiling: FAINT, border: 1e-2, alone: 1e-8 },
];

/** A guard against division by zero at the horizon leaves out less than this, and so does rounding. */
export function negligibleShare(points: number): number {
  return Math.max(3e-4, 16 / points);
}

function markHoles(ratios: Float64Array, isHole: Uint8Array): void {
  for (const { ceiling, border, alone } of HOLES) {
    for (let start = 0; start < ratios.length; start++) {
      let end = start;
      while (end < ratios.length && ratios[end] <= ceiling) end++;
      if (end === start) continue;
      const beside = [ratios[start - 1], ratios[end]].filter((ratio) => ratio >= 0);
      const isCut =
        beside.length > 0
          ? Math.min(...beside) >= border
          : ratios.subarray(start, end).every((ratio) => ratio <= alone);
      if (isCut) isHole.fill(1, start, end);
      start = end;
    }
  }
}

/** By zone, from the points of `passes/check-density.glsl`. */
export function findGaps(points: Float32Array, side: number): Gaps[] {
  const gaps = [REFLECTING, REFRACTING].map((): Gaps => ({
    missing: 0,
    faint: 0,
    invalid: 0,
    ends: { missing: [], invalid: [] },
  }));
  const [ratios, isHole] = [new Float64Array(side), new Uint8Array(side)];
  for (let first = 0; first < side * side; first += side) {
    for (let x = 0; x < side; x++) {
      const [mass, visible] = [points[4 * (first + x)], points[4 * (first + x) + 2]];
      ratios[x] = visible > 0 && mass >= 0 && mass < Infinity ? mass / visible : NaN;
    }
    markHoles(ratios, isHole.fill(0));
    let latest: number[] | undefined;
    for (let x = 0; x < side; x++) {
      const visible = points[4 * (first + x) + 2];
      if (ratios[x] > FAINT || !(visible > 0)) continue;
      const zone = gaps[points[4 * (first + x) + 3] > 0 ? REFLECTING : REFRACTING];
      const kind = Number.isNaN(ratios[x]) ? 'invalid' : isHole[x] ? 'missing' : 'faint';
      zone[kind] += visible;
      if (kind === 'faint') continue;
      if (latest === zone.ends[kind]) latest[latest.length - 1] = first + x;
      else (latest = zone.ends[kind]).push(first + x, first + x);
    }
  }
  return gaps;
}

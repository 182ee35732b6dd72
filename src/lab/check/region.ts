import type { Vector } from './cases.ts';

/** A rectangle of a grid that wraps round, as shares of the grid's sides, with its counts. */
export interface Block {
  rings: [from: number, to: number];
  turns: [from: number, to: number];
  observed: number;
  expected: number;
}

/** Stretches of a power of two in length, each overlapping the last by half. */
function stretches(cells: number, wraps: boolean): [number, number][] {
  const all: [number, number][] = [[0, cells]];
  for (let length = cells / 2; length >= 1; length /= 2) {
    const last = wraps ? cells - 1 : cells - length;
    for (let start = 0; start <= last; start += Math.ceil(length / 2)) all.push([start, start + length]);
  }
  return all;
}

/** The block whose count is the most standard deviations off. Bins run ring by ring. */
export function clearestBlock(
  observed: ArrayLike<number>,
  expected: ArrayLike<number>,
  wedges: number,
): Block {
  const rings = observed.length / wedges;
  let [clearest, strongest] = [undefined as Block | undefined, -1];
  for (const [left, right] of stretches(wedges, true)) {
    const [drawn, due] = [observed, expected].map((counts) => {
      const upTo = new Float64Array(rings + 1);
      for (let ring = 0; ring < rings; ring++) {
        upTo[ring + 1] = upTo[ring];
        for (let wedge = left; wedge < right; wedge++)
          upTo[ring + 1] += counts[ring * wedges + (wedge % wedges)];
      }
      return upTo;
    });
    for (const [top, bottom] of stretches(rings, false)) {
      const counts = { observed: drawn[bottom] - drawn[top], expected: due[bottom] - due[top] };
      const evidence = (counts.observed - counts.expected) ** 2 / (counts.observed + counts.expected + 1);
      if (evidence <= strongest) continue;
      strongest = evidence;
      clearest = { rings: [top / rings, bottom / rings], turns: [left / wedges, right / wedges], ...counts };
    }
  }
  return clearest!;
}

/** Normals along each side of a block. They only give the angles in a message, so more would only refine those. */
const STEPS = 48;

/** Normals from all over a block. */
export function normalsIn(
  { rings, turns }: Block,
  normalAt: (ring: number, turns: number) => Vector,
): Vector[] {
  const steps = ([from, to]: number[]) =>
    Array.from({ length: STEPS }, (_, step) => from + ((to - from) * (step + 0.5)) / STEPS);
  return steps(rings).flatMap((ring) => steps(turns).map((turn) => normalAt(ring, turn)));
}

const degrees = (radians: number) => (radians * 180) / Math.PI;

/** With no gap in azimuth this wide, in degrees, normals lie all round. */
const ALL_ROUND = 60;

/** Such as "tilted 10° to 25°, at azimuths 80° to 170°". */
export function describeRegion(normals: Vector[]): string {
  const tilts = normals.map(([x, y, z]) => degrees(Math.atan2(Math.hypot(x, y), z))).sort((a, b) => a - b);
  const digits = tilts.at(-1)! - tilts[0] < 3 ? 1 : 0;
  const tilted = `tilted ${tilts[0].toFixed(digits)}° to ${tilts.at(-1)!.toFixed(digits)}°`;

  const azimuths = normals.map(([x, y]) => (degrees(Math.atan2(y, x)) + 360) % 360).sort((a, b) => a - b);
  const gaps = azimuths.map((azimuth, i) => (azimuths[i + 1] ?? azimuths[0] + 360) - azimuth);
  const widest = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
  if (gaps[widest] < ALL_ROUND) return tilted;
  const [from, to] = [azimuths[(widest + 1) % azimuths.length], azimuths[widest]];
  return `${tilted}, at azimuths ${Math.round(from > to ? from - 360 : from)}° to ${Math.round(to)}°`;
}

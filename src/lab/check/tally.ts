import { clamp } from '../../core/clamp.ts';
import type { Distribution } from './distribution.ts';
import { COARSEST_STEP } from './rounding.ts';

/** The cap is cut into sectors of azimuth and strips of height, so every bin has the same area. */
export const SECTORS = 32;
export const STRIPS = 128;

export interface Tally {
  samples: number;
  /** Strip by strip from the cap's top to its rim. Sectors start opposite `v`. */
  bins: Uint32Array;
  /** What to add to `bins` for the normals that the test's shift carried round from the rim to the top, or back. */
  unwrapping: Int32Array;
  /** NaN, infinite or of no length. */
  nonFinite: number;
  belowSurface: number;
  /** Above the surface, but where the density is zero: facing away from the viewer, or off a bounded cap. */
  hidden: number;
}

export function emptyTally(): Tally {
  const [bins, unwrapping] = [new Uint32Array(SECTORS * STRIPS), new Int32Array(SECTORS * STRIPS)];
  return { samples: 0, bins, unwrapping, nonFinite: 0, belowSurface: 0, hidden: 0 };
}

/** Where the normals that have no bin are counted. */
const NON_FINITE = SECTORS * STRIPS;
const BELOW_SURFACE = NON_FINITE + 1;
const HIDDEN = NON_FINITE + 2;

/** `cells` is a power of two. */
const wrappedCell = (position: number, cells: number) => Math.floor(position * cells) & (cells - 1);

/**
 * A function from a microfacet normal to its bin. One that is out of bounds by less than `slack`
 * joins the nearest bin, so that too many of them still fail the test.
 */
export function binFinder({ alpha, v, depth }: Distribution, slack: number) {
  const [stretchX, stretchY] = [1 / alpha[0], 1 / alpha[1]];
  // Azimuths count from v's own, so that cases can be added up bin by bin.
  const azimuth = Math.atan2(v[1], v[0]);
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
  const [vAlong, vUp] = [Math.hypot(v[0], v[1]), v[2]];
  const perHeight = 1 / (1 + depth);

  return (normalX: number, normalY: number, z: number, nudge = 0): number => {
    // Stretch onto the unit hemisphere.
    const x = normalX * stretchX;
    const y = normalY * stretchY;
    const length = Math.sqrt(x * x + y * y + z * z);
    if (!(length > 0 && length < Infinity)) return NON_FINITE;
    const scale = 1 / length;
    const along = (cos * x + sin * y) * scale;
    const across = (cos * y - sin * x) * scale;
    const up = z * scale;
    if (up < -slack) return BELOW_SURFACE;

    // Mirror v about it.
    const facing = vAlong * along + vUp * up;
    const height = 2 * facing * up - vUp;
    if (facing < -slack || height < -depth - 2 * slack) return HIDDEN;
    const turns = 0.5 + Math.atan2(2 * facing * across, 2 * facing * along - vAlong) / (2 * Math.PI);
    const descent = clamp((1 - height) * perHeight, 0, 1 - Number.EPSILON);
    return wrappedCell(descent + nudge, STRIPS) * SECTORS + wrappedCell(turns + nudge, SECTORS);
  };
}

/** Counts normals that lie four floats apart. */
export function tallyNormals(normals: Float32Array, expected: Distribution, slack: number): Tally {
  const binOf = binFinder(expected, slack);
  const counts = new Uint32Array(HIDDEN + 1);
  const unwrapping = new Int32Array(NON_FINITE);
  const samples = normals.length / 4;
  for (let i = 0; i < samples; i++) {
    // A shift that wraps round keeps a uniform density uniform, and smooths out the steps of a coarse mapping.
    const nudge = (i / samples - 0.5) * COARSEST_STEP;
    const bin = binOf(normals[4 * i], normals[4 * i + 1], normals[4 * i + 2], nudge);
    counts[bin]++;
    if (bin >= NON_FINITE || (bin >= SECTORS && bin < NON_FINITE - SECTORS)) continue;
    const unshifted = binOf(normals[4 * i], normals[4 * i + 1], normals[4 * i + 2]);
    if (Math.abs(unshifted - bin) < NON_FINITE / 2) continue;
    unwrapping[bin]--;
    unwrapping[unshifted]++;
  }
  return {
    samples,
    bins: counts.subarray(0, NON_FINITE),
    unwrapping,
    nonFinite: counts[NON_FINITE],
    belowSurface: counts[BELOW_SURFACE],
    hidden: counts[HIDDEN],
  };
}

export function addTallies(tallies: Tally[]): Tally {
  const total = emptyTally();
  for (const tally of tallies) {
    for (const key of ['samples', 'nonFinite', 'belowSurface', 'hidden'] as const) total[key] += tally[key];
    for (const key of ['bins', 'unwrapping'] as const)
      for (let bin = 0; bin < NON_FINITE; bin++) total[key][bin] += tally[key][bin];
  }
  return total;
}

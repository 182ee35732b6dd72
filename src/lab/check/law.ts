import type { Sampler } from '../../core/samplers.ts';
import { incidentDirection, stretchedIncidence, type Alpha, type Case, type Vector } from './cases.ts';

/**
 * What a sampler should draw. Stretch its normal onto the unit hemisphere, and mirror `v` about it:
 * the result is uniform on the cap z > -depth.
 */
export interface Law {
  alpha: Alpha;
  v: Vector;
  depth: number;
}

/** The share of the cap's depth that Eto and Tokuyoshi keep for reflection. */
function capBound([x, y, z]: Vector, alpha: Alpha): number {
  const a = Math.min(...alpha, 1);
  const s = 1 + Math.hypot(x, y);
  return ((1 - a * a) * s * s) / (s * s + a * a * z * z);
}

export function lawOf(sampler: Sampler, testCase: Case): Law {
  const { alpha, lobe } = testCase;
  // D(wm)·wm.z is the density of the normals that are visible from straight above.
  const v: Vector = sampler === 'ndf' ? [0, 0, 1] : stretchedIncidence(testCase);
  const bound =
    sampler === 'bounded' && lobe === 'reflection' ? capBound(incidentDirection(testCase), alpha) : 1;
  return { alpha, v, depth: bound * v[2] };
}

/** The density of the unit hemisphere's normal (x, y, z), per steradian. Mirroring spreads it by 4·v·h. */
export function hemisphereDensity({ v, depth }: Law, x: number, y: number, z: number): number {
  const facing = v[0] * x + v[1] * y + v[2] * z;
  const isOnCap = facing > 0 && 2 * facing * z - v[2] > -depth;
  return isOnCap ? (4 * facing) / (2 * Math.PI * (1 + depth)) : 0;
}

import { samplerTraits, type Sampler } from '../../core/samplers.ts';
import { incidentDirection, stretchedIncidence, type Alpha, type Case, type Vector } from './cases.ts';

/**
 * What a sampler should draw. Stretch its normal onto the unit hemisphere, and mirror `v` about it:
 * the result is uniform on the cap z > -depth.
 */
export interface Distribution {
  alpha: Alpha;
  v: Vector;
  depth: number;
}

export function expectedDistribution(sampler: Sampler, testCase: Case): Distribution {
  const { alpha, lobe } = testCase;
  const { ignoresIncidence, reflectionBound } = samplerTraits(sampler);
  const v: Vector = ignoresIncidence ? [0, 0, 1] : stretchedIncidence(testCase);
  const bound =
    reflectionBound && lobe === 'reflection' ? reflectionBound(incidentDirection(testCase), alpha) : 1;
  return { alpha, v, depth: bound * v[2] };
}

/** The density of the unit hemisphere's normal (x, y, z), per steradian. Mirroring spreads it by 4·v·h. */
export function hemisphereDensity({ v, depth }: Distribution, x: number, y: number, z: number): number {
  const facing = v[0] * x + v[1] * y + v[2] * z;
  const isOnCap = facing > 0 && 2 * facing * z - v[2] > -depth;
  return isOnCap ? (4 * facing) / (2 * Math.PI * (1 + depth)) : 0;
}

/** The microfacet normal, of any length, that mirrors `v` to a place on the cap. Places are as in a tally's bins. */
export function capNormalAt({ alpha, v, depth }: Distribution, descent: number, turns: number): Vector {
  const z = 1 - descent * (1 + depth);
  const radius = Math.sqrt(1 - z * z);
  const azimuth = Math.atan2(v[1], v[0]) + 2 * Math.PI * (turns - 0.5);
  return [
    alpha[0] * (radius * Math.cos(azimuth) + v[0]),
    alpha[1] * (radius * Math.sin(azimuth) + v[1]),
    z + v[2],
  ];
}

import type { Law } from './law.ts';

/** The cap is cut into sectors of azimuth and strips of height, so every bin has the same area. */
export const SECTORS = 32;
export const STRIPS = 128;

export interface Tally {
  samples: number;
  /** Strip by strip from the cap's top to its rim. Sectors start opposite `v`. */
  bins: Uint32Array;
  /** NaN, infinite or of no length. */
  nonFinite: number;
  belowSurface: number;
  /** Above the surface, but where the density is zero: facing away from the viewer, or off a bounded cap. */
  hidden: number;
}

export function emptyTally(): Tally {
  return { samples: 0, bins: new Uint32Array(SECTORS * STRIPS), nonFinite: 0, belowSurface: 0, hidden: 0 };
}

/**
 * Counts unit normals, four floats apart. One that is out of bounds by less than `slack` is not excused:
 * it joins the nearest bin, where too many of them show.
 */
export function tallyNormals(normals: ArrayLike<number>, { alpha, v, depth }: Law, slack: number): Tally {
  const tally = { ...emptyTally(), samples: normals.length / 4 };
  const { bins } = tally;
  const [stretchX, stretchY] = [1 / alpha[0], 1 / alpha[1]];
  // Azimuths count from v's own, so that cases can be added up bin by bin.
  const azimuth = Math.atan2(v[1], v[0]);
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
  const [vAlong, vUp] = [Math.hypot(v[0], v[1]), v[2]];
  const stripsPerUnit = STRIPS / (1 + depth);

  for (let at = 0; at < normals.length; at += 4) {
    const x = normals[at] * stretchX;
    const y = normals[at + 1] * stretchY;
    const z = normals[at + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    if (!(length > 0 && length < Infinity)) {
      tally.nonFinite++;
      continue;
    }
    const scale = 1 / length;
    const along = (cos * x + sin * y) * scale;
    const across = (cos * y - sin * x) * scale;
    const up = z * scale;
    const facing = vAlong * along + vUp * up;
    const height = 2 * facing * up - vUp;
    if (up < -slack) tally.belowSurface++;
    else if (facing < -slack || height < -depth - 2 * slack) tally.hidden++;
    else {
      const turns = 0.5 + Math.atan2(2 * facing * across, 2 * facing * along - vAlong) / (2 * Math.PI);
      const strip = Math.min(((1 - height) * stripsPerUnit) | 0, STRIPS - 1);
      bins[strip * SECTORS + (((turns * SECTORS) | 0) % SECTORS)]++;
    }
  }
  return tally;
}

export function addTallies(tallies: Tally[]): Tally {
  const total = emptyTally();
  for (const tally of tallies) {
    for (const key of ['samples', 'nonFinite', 'belowSurface', 'hidden'] as const) total[key] += tally[key];
    for (let bin = 0; bin < total.bins.length; bin++) total.bins[bin] += tally.bins[bin];
  }
  return total;
}

// A beacon, as glsl/path/beacons.glsl has it.
import { mat3 } from 'gl-matrix';
import { BEACON_COUNT } from '../../accel/layout.ts';

export interface Beacon {
  center: number[];
  /** Symmetric, 3×3. */
  covariance: number[];
  strength: number;
}

/** The floats of one in `uBeacons`: a 4×4 matrix by columns. */
export const AT = { stride: 16, strength: 3, size: 7, determinant: 11, center: 12 };

const DARK: Beacon = { center: [0, 0, 0], covariance: mat3.identity([]) as number[], strength: 0 };

export const sizeOf = ({ covariance }: Beacon) => Math.sqrt(covariance[0] + covariance[4] + covariance[8]);

/** For `uBeacons`. Those that are lacking pull no ray. */
export function packBeacons(beacons: Beacon[]): Float32Array {
  const packed = new Float32Array(AT.stride * BEACON_COUNT);
  for (let index = 0; index < BEACON_COUNT; index++) {
    const beacon = beacons[index] ?? DARK;
    const [a, b, c, , d, e, , , f] = whitening(beacon.covariance);
    const columns = [a, b, c, beacon.strength, 0, d, e, sizeOf(beacon), 0, 0, f, a * d * f, ...beacon.center];
    packed.set(columns, AT.stride * index);
  }
  return packed;
}

/** The inverse of Cholesky's factor: lower triangular. */
function whitening([xx, xy, xz, , yy, yz, , , zz]: number[]): number[] {
  const a = Math.sqrt(xx);
  const [b, c] = [xy / a, xz / a];
  const d = Math.sqrt(yy - b * b);
  const e = (yz - b * c) / d;
  const f = Math.sqrt(zz - c * c - e * e);
  return [1 / a, -b / (a * d), (b * e - c * d) / (a * d * f), 0, 1 / d, -e / (d * f), 0, 0, 1 / f];
}

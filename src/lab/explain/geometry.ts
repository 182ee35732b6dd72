import { glMatrix, vec3 } from 'gl-matrix';

export type Pair = [number, number];
export type Vector = [number, number, number];

export const ORIGIN: Vector = [0, 0, 0];

export const unit = (w: Vector) => vec3.normalize([0, 0, 0], w) as Vector;
export const scaled = (w: Vector, factor: number) => vec3.scale([0, 0, 0], w, factor) as Vector;
export const times = (a: Vector, b: Vector) => vec3.multiply([0, 0, 0], a, b) as Vector;
export const cross = (a: Vector, b: Vector) => vec3.cross([0, 0, 0], a, b) as Vector;
export const moved = (from: Vector, along: Vector, by = 1) =>
  vec3.scaleAndAdd([0, 0, 0], from, along, by) as Vector;

/** From the angle to the normal and the azimuth, in degrees. */
export function direction(incidence: number, azimuth: number): Vector {
  const [theta, phi] = [incidence, azimuth].map(glMatrix.toRadian);
  return [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
}

/** The inverse of `direction`. */
export function anglesOf([x, y, z]: Vector): Pair {
  return [glMatrix.toDegree(Math.atan2(Math.hypot(x, y), z)), glMatrix.toDegree(Math.atan2(y, x))];
}

/** Takes a direction from the ellipsoid's space to the hemisphere's. */
export function stretch(w: Vector, alpha: Pair): Vector {
  return unit(times(w, [...alpha, 1]));
}

/** Of the GGX ellipsoid. Only their ratios matter, so they are sized to keep the base near the unit disk. */
export function semiAxes([alphaX, alphaY]: Pair): Vector {
  return scaled([alphaY, alphaX, alphaX * alphaY], Math.SQRT2 / Math.hypot(alphaX, alphaY));
}

import { glMatrix, mat4 } from 'gl-matrix';
import type { Vec3 } from './scene.ts';

export interface Placement {
  scale?: number | Vec3;
  /** Degrees about X, then Y, then Z. */
  rotate?: Vec3;
  translate?: Vec3;
}

/** Scale, then rotate, then translate. Plain arrays keep gl-matrix in doubles. */
export function placementMatrix({
  scale = 1,
  rotate = [0, 0, 0],
  translate = [0, 0, 0],
}: Placement): number[] {
  const matrix = new Array<number>(16);
  mat4.fromTranslation(matrix, translate);
  mat4.rotateZ(matrix, matrix, glMatrix.toRadian(rotate[2]));
  mat4.rotateY(matrix, matrix, glMatrix.toRadian(rotate[1]));
  mat4.rotateX(matrix, matrix, glMatrix.toRadian(rotate[0]));
  mat4.scale(matrix, matrix, typeof scale === 'number' ? [scale, scale, scale] : scale);
  return matrix;
}

/** `inner` first, then `outer`. */
export function compose(outer: number[], inner: number[]): number[] {
  return mat4.multiply(new Array<number>(16), outer, inner) as number[];
}

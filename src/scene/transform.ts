import { glMatrix, mat3, mat4, vec3 } from 'gl-matrix';
import type { Camera, Light, Vec3 } from './scene.ts';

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

export const IDENTITY = placementMatrix({});

/** `inner` first, then `outer`. */
export function compose(outer: number[], inner: number[]): number[] {
  return mat4.multiply(new Array<number>(16), outer, inner) as number[];
}

export function placePoint(point: Vec3, matrix: number[]): Vec3 {
  return vec3.transformMat4([0, 0, 0], point, matrix) as Vec3;
}

function placeDirection(direction: Vec3, matrix: number[]): Vec3 {
  const linear = mat3.fromMat4(new Array<number>(9), matrix);
  return vec3.normalize([0, 0, 0], vec3.transformMat3([0, 0, 0], direction, linear)) as Vec3;
}

/** As under a glTF node, a scale moves a light but leaves its intensity, range and cone alone. */
export function placeLight(light: Light, matrix: number[]): Light {
  return {
    ...light,
    ...('position' in light && { position: placePoint(light.position, matrix) }),
    ...('direction' in light && { direction: placeDirection(light.direction, matrix) }),
  };
}

/** It stays round, and keeps its share of the volume. */
export function placeSphere<Sphere extends { center: Vec3; radius: number }>(
  sphere: Sphere,
  matrix: number[],
): Sphere {
  const radius = sphere.radius * Math.cbrt(Math.abs(mat4.determinant(matrix)));
  return { ...sphere, center: placePoint(sphere.center, matrix), radius };
}

export function placeCamera(camera: Camera, matrix: number[]): Camera {
  return {
    ...camera,
    position: placePoint(camera.position, matrix),
    target: placePoint(camera.target, matrix),
    up: placeDirection(camera.up ?? [0, 1, 0], matrix),
  };
}

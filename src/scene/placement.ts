import { mat3, vec3 } from 'gl-matrix';
import type { Camera, Light, Vec3 } from './scene.ts';

function placePoint(point: Vec3, matrix: number[]): Vec3 {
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

export function placeCamera(camera: Camera, matrix: number[]): Camera {
  return {
    ...camera,
    position: placePoint(camera.position, matrix),
    target: placePoint(camera.target, matrix),
    up: placeDirection(camera.up ?? [0, 1, 0], matrix),
  };
}

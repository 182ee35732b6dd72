import { vec3 } from 'gl-matrix';
import type { SceneObject, Vec3 } from './scene.ts';

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** The tight world-space box around the objects; a point at the origin where there are none. */
export function sceneBounds(objects: readonly SceneObject[]): Bounds {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (const object of objects) {
    forEachExtreme(object, (point) => {
      vec3.min(min, min, point);
      vec3.max(max, max, point);
    });
  }
  return min[0] <= max[0] ? { min, max } : { min: [0, 0, 0], max: [0, 0, 0] };
}

function forEachExtreme(object: SceneObject, visit: (point: vec3) => void): void {
  const point: Vec3 = [0, 0, 0];
  switch (object.shape) {
    case 'sphere':
      for (const side of [-1, 1])
        visit(vec3.scaleAndAdd(point, object.center, [side, side, side], object.radius));
      return;
    case 'quad':
      visit(object.corner);
      visit(vec3.add(point, object.corner, object.v));
      visit(vec3.add(point, object.corner, object.u));
      visit(vec3.add(point, point, object.v));
      return;
    case 'mesh': {
      // By index, so that a stray vertex which no triangle uses does not count.
      const { positions, indices } = object.mesh;
      for (const index of indices) {
        vec3.set(point, positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]);
        if (point.every(Number.isFinite)) visit(vec3.transformMat4(point, point, object.transform));
      }
    }
  }
}

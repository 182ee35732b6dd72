import { vec3 } from 'gl-matrix';
import { once } from '../core/once.ts';
import { centerOf, hasTooManyCorners, meshBounds } from './bounds.ts';
import type { Mesh, SceneObject, Sphere, Vec3 } from './scene.ts';
import { boxMesh } from './shapes/box.ts';
import { compose, placementMatrix } from './transform.ts';

export type Triangle = [Vec3, Vec3, Vec3];

/** `normal` is twice the area long. Both arguments are overwritten for the next triangle. */
type Visit = (corners: Triangle, normal: Vec3, object: SceneObject) => void;

const SPHERE_STEPS = 16;

/** The surfaces in world space, closely enough to frame them. Triangles with no area are left out. */
export function forEachTriangle(objects: readonly SceneObject[], visit: Visit): void {
  const boxOf = hasTooManyCorners(objects) ? meshBoxes() : undefined;
  const [a, b, c, ab, ac, normal] = Array.from({ length: 6 }, (): Vec3 => [0, 0, 0]);
  const corners: Triangle = [a, b, c];
  const emit = (object: SceneObject) => {
    vec3.cross(normal, vec3.sub(ab, b, a), vec3.sub(ac, c, a));
    const size = vec3.squaredLength(normal);
    if (size > 0 && size < Infinity) visit(corners, normal, object);
  };
  for (const object of objects) {
    if (object.shape === 'mesh') {
      const box = boxOf?.(object.mesh);
      const { positions, indices } = box?.mesh ?? object.mesh;
      const transform = box ? compose(object.transform, box.placement) : object.transform;
      for (let at = 0; at < indices.length; at++) {
        const [corner, from] = [corners[at % 3], 3 * indices[at]];
        vec3.set(corner, positions[from], positions[from + 1], positions[from + 2]);
        vec3.transformMat4(corner, corner, transform);
        if (at % 3 === 2) emit(object);
      }
      continue;
    }
    const steps = object.shape === 'sphere' ? SPHERE_STEPS : 1;
    const place = (corner: Vec3, s: number, t: number) =>
      object.shape === 'sphere'
        ? onSphere(corner, object, s / steps, t / steps)
        : vec3.scaleAndAdd(corner, vec3.scaleAndAdd(corner, object.corner, object.u, s), object.v, t);
    for (let cell = 0; cell < steps * steps; cell++) {
      const [s, t] = [cell % steps, Math.floor(cell / steps)];
      for (const far of [0, 1]) {
        place(a, s + far, t + far);
        place(b, s + 1 - far, t + far);
        place(c, s + far, t + 1 - far);
        emit(object);
      }
    }
  }
}

function onSphere(out: Vec3, { center, radius }: Sphere, s: number, t: number): void {
  const [around, down] = [2 * Math.PI * s, Math.PI * t];
  vec3.set(out, Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around));
  vec3.scaleAndAdd(out, center, out, radius);
}

function meshBoxes() {
  const cube = boxMesh({ size: [1, 1, 1], bevel: 0 });
  return once((mesh: Mesh) => {
    const bounds = meshBounds(mesh);
    const scale = vec3.sub([0, 0, 0], bounds.max, bounds.min) as Vec3;
    return { mesh: cube, placement: placementMatrix({ scale, translate: centerOf(bounds) }) };
  });
}

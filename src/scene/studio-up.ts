import { vec3 } from 'gl-matrix';
import { emptyBox, include, sceneBounds, type Bounds } from './bounds.ts';
import type { Scene, SceneObject, Vec3 } from './scene.ts';
import { forEachTriangle } from './triangles.ts';

const [Y, Z] = [1, 2];
/** What lies within this share of the height from the lowest point touches the ground. It allows for an uneven base. */
const CONTACT = 0.01;
/** The least share of the width that a base spans. With that `CONTACT`, a cylinder on its side spans 0.2. */
const STEADY_BASE = 0.25;

const verdicts = new WeakMap<readonly SceneObject[], boolean>();

/** Whether the studio takes Z for up. Tools let their users choose, so the shape may correct what the file tells. */
export function standsOnZ({ isZUp, objects }: Scene): boolean {
  if (!isZUp) return false;
  if (!verdicts.has(objects))
    verdicts.set(objects, isZUp === 'unknown' ? standsOnlyOnZ(objects) : !isPlacedOnYFloor(objects));
  return verdicts.get(objects)!;
}

/** Authors put a model on their floor, not through it. This one rests on y = 0, and z = 0 cuts its middle half. */
function isPlacedOnYFloor(objects: readonly SceneObject[]): boolean {
  const { min, max } = sceneBounds(objects);
  const shareBelowZero = (axis: number) => -min[axis] / (max[axis] - min[axis]);
  return shareBelowZero(Y) < CONTACT && Math.abs(shareBelowZero(Z) - 0.5) < 0.25;
}

/** One piece, as a scan is, that is tallest along Z, has a base there, and would roll over as it lies. */
function standsOnlyOnZ(objects: readonly SceneObject[]): boolean {
  if (objects.length > 1) return false;
  const bounds = sceneBounds(objects);
  const [x, y, z] = vec3.sub([0, 0, 0], bounds.max, bounds.min);
  return z > Math.max(x, y) && hasBase(objects, bounds, Z) && !hasBase(objects, bounds, Y);
}

/** Whether what touches the ground, with this axis up, is wide in both directions. */
function hasBase(objects: readonly SceneObject[], { min, max }: Bounds, up: number): boolean {
  const size = vec3.sub([0, 0, 0], max, min) as Vec3;
  const base = emptyBox();
  forEachTriangle(objects, (corners) => {
    for (const corner of corners) if (corner[up] - min[up] <= CONTACT * size[up]) include(base, corner);
  });
  return size.every((side, axis) => axis === up || base.max[axis] - base.min[axis] > STEADY_BASE * side);
}

import { vec3 } from 'gl-matrix';
import { once } from '../core/once.ts';
import type { Mesh, SceneObject, Vec3 } from './scene.ts';
import { IDENTITY } from './transform.ts';

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

type Visit = (point: Vec3) => void;

/** Past this many triangle corners, as in a forest of instances, a mesh's own box stands in for its vertices. */
const MOST_CORNERS = 30_000_000;

export const hasTooManyCorners = (objects: readonly SceneObject[]) =>
  objects.reduce((sum, own) => sum + (own.shape === 'mesh' ? own.mesh.indices.length : 0), 0) > MOST_CORNERS;

export const diagonalOf = ({ min, max }: Bounds) => vec3.distance(min, max);
export const centerOf = ({ min, max }: Bounds) => vec3.lerp([0, 0, 0], min, max, 0.5) as Vec3;

/** How far outside the box the point lies, along the axis on which that is farthest. */
export function distanceOutside({ min, max }: Bounds, [x, y, z]: Vec3): number {
  return Math.max(0, min[0] - x, x - max[0], min[1] - y, y - max[1], min[2] - z, z - max[2]);
}

export const emptyBox = (): Bounds => ({
  min: [Infinity, Infinity, Infinity],
  max: [-Infinity, -Infinity, -Infinity],
});

/** Grows the box to hold the point. */
export function include({ min, max }: Bounds, point: Vec3): void {
  vec3.min(min, min, point);
  vec3.max(max, max, point);
}

function boundsOf(forEachPoint: (visit: Visit) => void): Bounds {
  const box = emptyBox();
  forEachPoint((point) => {
    if (Number.isFinite(point[0] + point[1] + point[2])) include(box, point);
  });
  return box;
}

/** By index, so that a stray vertex which no triangle uses does not count. */
function forEachVertex({ positions, indices }: Mesh, visit: Visit): void {
  const point: Vec3 = [0, 0, 0];
  for (let corner = 0; corner < indices.length; corner++) {
    for (let axis = 0; axis < 3; axis++) point[axis] = positions[3 * indices[corner] + axis];
    visit(point);
  }
}

function boxCornerVisitor(): typeof forEachVertex {
  const boxOf = once((mesh: Mesh) => boundsOf((visit) => forEachVertex(mesh, visit)));
  return (mesh, visit) => {
    const box = boxOf(mesh);
    const sides = [box.min, box.max];
    for (const [x] of sides) for (const [, y] of sides) for (const [, , z] of sides) visit([x, y, z]);
  };
}

/** The world-space box around the objects; a point at the origin where there are none. */
export function sceneBounds(objects: readonly SceneObject[]): Bounds {
  const forEachPoint = hasTooManyCorners(objects) ? boxCornerVisitor() : forEachVertex;
  const point: Vec3 = [0, 0, 0];
  const bounds = boundsOf((visit) => {
    for (const object of objects) {
      if (object.shape === 'mesh') {
        forEachPoint(object.mesh, (own) => visit(vec3.transformMat4(point, own, object.transform) as Vec3));
      } else if (object.shape === 'sphere') {
        for (const side of [-1, 1]) visit(object.center.map((part) => part + side * object.radius) as Vec3);
      } else {
        const { corner, u, v } = object;
        for (const s of [0, 1])
          for (const t of [0, 1]) visit(corner.map((part, axis) => part + s * u[axis] + t * v[axis]) as Vec3);
      }
    }
  });
  return bounds.min[0] <= bounds.max[0] ? bounds : { min: [0, 0, 0], max: [0, 0, 0] };
}

/** In the mesh's own space. */
export const meshBounds = (mesh: Mesh) =>
  sceneBounds([{ shape: 'mesh', mesh, transform: IDENTITY, material: 0 }]);

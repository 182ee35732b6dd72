import earcut from 'earcut';
import { vec3 } from 'gl-matrix';

/** Appends the triangles of a polygon, concave or not, wound as the polygon is. */
export function triangulatePolygon(
  corners: readonly number[],
  positions: Float32Array,
  triangles: number[],
): void {
  if (corners.length < 3) return;
  if (corners.length === 3) {
    triangles.push(corners[0], corners[1], corners[2]);
    return;
  }
  const flat = flatten(corners.map((corner) => positions.subarray(3 * corner, 3 * corner + 3)));
  const ears = earcut(flat);
  for (const ear of ears) triangles.push(corners[ear]);
}

/** Projects along the normal's largest component, so that the polygon runs counter-clockwise as earcut's triangles do. */
function flatten(points: Float32Array[]): number[] {
  const spokes = points.map((point) => vec3.subtract([0, 0, 0], point, points[0]));
  const normal = [0, 0, 0];
  for (let i = 2; i < spokes.length; i++)
    vec3.add(normal, normal, vec3.cross([0, 0, 0], spokes[i - 1], spokes[i]));
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  return spokes.flatMap((spoke) => [Math.sign(normal[axis]) * spoke[(axis + 1) % 3], spoke[(axis + 2) % 3]]);
}

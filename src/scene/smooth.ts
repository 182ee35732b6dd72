import { vec3 } from 'gl-matrix';
import type { Mesh } from './scene.ts';

/**
 * Gives a mesh without normals the angle-weighted mean of its face normals (Thürmer and Wüthrich 1998).
 * Vertices at one position share a normal, so UV seams and unindexed triangles leave no crease.
 */
export function withSmoothNormals(mesh: Mesh): Mesh {
  if (mesh.normals) return mesh;
  const { positions, indices } = mesh;
  const at = (array: Float32Array, vertex: number) => array.subarray(3 * vertex, 3 * vertex + 3);
  const shared = weld(positions);
  const sums = new Float32Array(positions.length);
  const toNext: vec3 = [0, 0, 0];
  const toPrevious: vec3 = [0, 0, 0];
  const faceNormal: vec3 = [0, 0, 0];

  for (let corner = 0; corner < indices.length; corner++) {
    const first = corner - (corner % 3);
    const here = at(positions, indices[corner]);
    vec3.subtract(toNext, at(positions, indices[first + ((corner + 1) % 3)]), here);
    vec3.subtract(toPrevious, at(positions, indices[first + ((corner + 2) % 3)]), here);
    const length = vec3.length(vec3.cross(faceNormal, toNext, toPrevious));
    if (!(length > 0)) continue;
    const sum = at(sums, shared[indices[corner]]);
    vec3.scaleAndAdd(sum, sum, faceNormal, vec3.angle(toNext, toPrevious) / length);
  }

  const normals = new Float32Array(positions.length);
  shared.forEach((first, vertex) => vec3.normalize(at(normals, vertex), at(sums, first)));
  return { ...mesh, normals };
}

/** For each vertex, the first one at the same position. */
function weld(positions: Float32Array): Uint32Array {
  const firstAt = new Map<string, number>();
  return Uint32Array.from({ length: positions.length / 3 }, (_, vertex) => {
    const key = `${positions[3 * vertex]} ${positions[3 * vertex + 1]} ${positions[3 * vertex + 2]}`;
    if (!firstAt.has(key)) firstAt.set(key, vertex);
    return firstAt.get(key)!;
  });
}

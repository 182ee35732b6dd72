import type { Mesh, Vec3 } from '../scene.ts';

/** Around a whole turn. Such a polygon has 99.93% of its circle's area. */
export const ROUND_STEPS = 96;

/** A grid over u and v from 0 to 1, which are its texture coordinates, with v upwards. Its front is where u × v points. */
export function patchMesh(
  columns: number,
  rows: number,
  pointAt: (u: number, v: number) => [position: Vec3, normal: Vec3],
): Mesh {
  const [positions, normals, uvs, indices]: number[][] = [[], [], [], []];
  for (let row = 0, at = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, at++) {
      const [position, normal] = pointAt(column / columns, row / rows);
      positions.push(...position);
      normals.push(...normal);
      uvs.push(column / columns, 1 - row / rows);
      const above = at + columns + 1;
      if (row < rows && column < columns) indices.push(at, at + 1, above + 1, at, above + 1, above);
    }
  }
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    uvs: Float32Array.from(uvs),
    indices: Uint32Array.from(indices),
  };
}

/** Cosine and sine. A whole turn and a half one close exactly, or light would leak through the seam. */
export function circleAt(turns: number): [number, number] {
  const angle = 2 * Math.PI * (turns % 1);
  return [Math.cos(angle), turns % 0.5 === 0 ? 0 : Math.sin(angle)];
}

/** About +Z. `from` and `to` are the heights of its rims, as shares of its radius. */
export function sphereMesh(radius: number, from = -1, to = 1, turns = 1): Mesh {
  const [bottom, top] = [from, to].map((height) => Math.acos(height) / (2 * Math.PI));
  return patchMesh(ROUND_STEPS, ROUND_STEPS / 2, (u, v) => {
    const [[x, y], [z, across]] = [circleAt(u * turns), circleAt(bottom + v * (top - bottom))];
    const normal: Vec3 = [x * across, y * across, z];
    return [normal.map((part) => part * radius) as Vec3, normal];
  });
}

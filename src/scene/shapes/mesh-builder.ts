import type { Mesh, Vec3 } from '../scene.ts';

export interface Vertex {
  position: Vec3;
  normal: Vec3;
  tangent: Vec3;
  uv: [number, number];
}

/** Rows of vertices. Along a row, then on to the next row, is counter-clockwise seen from the front. */
export type Grid = Vertex[][];

export function meshOfGrids(grids: readonly Grid[]): Mesh {
  const vertices = grids.flat(2);
  const positions = new Float32Array(vertices.flatMap(({ position }) => position));
  const coincide = (a: number, b: number) =>
    [0, 1, 2].every((i) => positions[3 * a + i] === positions[3 * b + i]);
  const indices: number[] = [];
  const addTriangle = (a: number, b: number, c: number) => {
    // Poles and sharp edges collapse a side of the cell.
    if (!coincide(a, b) && !coincide(b, c) && !coincide(c, a)) indices.push(a, b, c);
  };

  let first = 0;
  for (const grid of grids) {
    const width = grid[0].length;
    for (let row = 0; row + 1 < grid.length; row++) {
      for (let column = 0; column + 1 < width; column++) {
        const corner = first + row * width + column;
        addTriangle(corner, corner + 1, corner + width + 1);
        addTriangle(corner, corner + width + 1, corner + width);
      }
    }
    first += grid.length * width;
  }
  return {
    positions,
    indices: new Uint32Array(indices),
    normals: new Float32Array(vertices.flatMap(({ normal }) => normal)),
    tangents: new Float32Array(vertices.flatMap(({ tangent }) => [...tangent, 1])),
    uvs: new Float32Array(vertices.flatMap(({ uv }) => uv)),
  };
}

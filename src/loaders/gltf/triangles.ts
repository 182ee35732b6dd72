import type { Elements } from './accessors.ts';

export const MODE = { triangles: 4, strip: 5, fan: 6 };

/** Points and lines have none. */
export function triangleCount(mode: number, corners: number): number {
  if (mode < MODE.triangles) return 0;
  return mode === MODE.triangles ? Math.floor(corners / 3) : Math.max(corners - 2, 0);
}

/** A list, strip or fan as a list, without the triangles that have a missing or non-finite vertex. */
export function listTriangles(mode: number, positions: Elements, corners?: Elements): Uint32Array {
  const count = triangleCount(mode, (corners ?? positions).count);
  const vertexAt = (corner: number) => (corners ? corners.values[corner * corners.stride] : corner);
  const { values, stride } = positions;
  const isSound = (vertex: number) =>
    vertex === vertex >>> 0 &&
    vertex < positions.count &&
    Number.isFinite(values[vertex * stride] + values[vertex * stride + 1] + values[vertex * stride + 2]);

  const indices = new Uint32Array(3 * count);
  let length = 0;
  const add = (first: number, second: number, third: number) => {
    const [a, b, c] = [vertexAt(first), vertexAt(second), vertexAt(third)];
    if (!isSound(a) || !isSound(b) || !isSound(c)) return;
    indices[length++] = a;
    indices[length++] = b;
    indices[length++] = c;
  };
  for (let i = 0; i < count; i++) {
    if (mode === MODE.strip) add(i, i + 1 + (i % 2), i + 2 - (i % 2));
    else if (mode === MODE.fan) add(i + 1, i + 2, 0);
    else add(3 * i, 3 * i + 1, 3 * i + 2);
  }
  return length < indices.length ? indices.slice(0, length) : indices;
}

/**
 * Renumbers `indices` to skip unused vertices, and returns the old numbers of those that stay. Some exporters
 * give every primitive the whole model's vertices.
 */
export function keepUsedVertices(indices: Uint32Array): Uint32Array {
  let [first, last] = [Infinity, 0];
  for (const vertex of indices) {
    first = Math.min(first, vertex);
    last = Math.max(last, vertex);
  }
  const renumbered = new Uint32Array(last - first + 1);
  for (const vertex of indices) renumbered[vertex - first] = 1;

  const kept = new Uint32Array(Math.min(renumbered.length, indices.length));
  let count = 0;
  for (let i = 0; i < renumbered.length; i++) {
    if (!renumbered[i]) continue;
    kept[count] = first + i;
    renumbered[i] = count++;
  }
  for (let i = 0; i < indices.length; i++) indices[i] = renumbered[indices[i] - first];
  return kept.subarray(0, count);
}

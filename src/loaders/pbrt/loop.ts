// Loop's (1987) subdivision, with pbrt's weights, which ends by moving each vertex onto the limit surface.
import type { Mesh } from '../../scene/scene.ts';
import { withSmoothNormals } from '../../scene/smooth.ts';

type Coarse = Pick<Mesh, 'positions' | 'indices'>;

const weightOf = (valence: number) => (valence === 3 ? 3 / 16 : 3 / (8 * valence));

/** Each edge once, with its ends and the number of its faces, and for each corner the edge that starts there. */
function edgesOf({ positions, indices }: Coarse) {
  const numbers = new Map<number, number>();
  const [ends, faces, ofCorner] = [
    new Uint32Array(2 * indices.length),
    new Uint32Array(indices.length),
    new Uint32Array(indices.length),
  ];
  indices.forEach((from, corner) => {
    const to = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
    const key = Math.min(from, to) * positions.length + Math.max(from, to);
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    const edge = (ofCorner[corner] = numbers.get(key)!);
    [ends[2 * edge], ends[2 * edge + 1]] = [from, to];
    faces[edge]++;
  });
  return { count: numbers.size, ends, faces, ofCorner };
}

/** Draws each vertex towards its neighbours, or on a border towards those along it. */
function relaxed(
  positions: Float32Array,
  { count, ends, faces }: ReturnType<typeof edgesOf>,
  inner: (valence: number) => number,
  border: number,
) {
  const [all, along] = [0, 1].map(() => ({
    sums: new Float64Array(positions.length),
    valences: new Uint32Array(positions.length / 3),
  }));
  for (let end = 0; end < 2 * count; end++) {
    for (const { sums, valences } of faces[end >> 1] === 1 ? [all, along] : [all]) {
      valences[ends[end]]++;
      for (let axis = 0; axis < 3; axis++) sums[3 * ends[end] + axis] += positions[3 * ends[end ^ 1] + axis];
    }
  }
  return positions.map((own, at) => {
    const vertex = Math.floor(at / 3);
    const { sums, valences } = along.valences[vertex] > 0 ? along : all;
    const weight = sums === along.sums ? border : inner(valences[vertex]);
    return valences[vertex] > 0 ? own + weight * (sums[at] - valences[vertex] * own) : own;
  });
}

function subdivided(mesh: Coarse): Coarse {
  const edges = edgesOf(mesh);
  const first = mesh.positions.length / 3;
  const positions = new Float32Array(3 * (first + edges.count));
  positions.set(relaxed(mesh.positions, edges, weightOf, 1 / 8));
  const indices = new Uint32Array(4 * mesh.indices.length);
  for (let face = 0; face < mesh.indices.length; face += 3) {
    for (let side = 0; side < 3; side++) {
      const [from, to, opposite] = [0, 1, 2].map((step) => mesh.indices[face + ((side + step) % 3)]);
      const edge = edges.ofCorner[face + side];
      const [ofEnds, ofOpposite] =
        edges.faces[edge] === 1 ? [1 / 2, 0] : [3 / 8 / edges.faces[edge], 1 / 4 / edges.faces[edge]];
      for (let axis = 0; axis < 3; axis++) {
        const ends = mesh.positions[3 * from + axis] + mesh.positions[3 * to + axis];
        positions[3 * (first + edge) + axis] +=
          ofEnds * ends + ofOpposite * mesh.positions[3 * opposite + axis];
      }
      indices.set([from, first + edge, first + edges.ofCorner[face + ((side + 2) % 3)]], 4 * face + 3 * side);
      indices[4 * face + 9 + side] = first + edge;
    }
  }
  return { positions, indices };
}

export function loopSurface(mesh: Coarse, levels: number): Mesh {
  for (let level = 0; level < levels; level++) mesh = subdivided(mesh);
  const positions = relaxed(
    mesh.positions,
    edgesOf(mesh),
    (valence) => 1 / (valence + 3 / (8 * weightOf(valence))),
    1 / 5,
  );
  return withSmoothNormals({ positions, indices: mesh.indices });
}

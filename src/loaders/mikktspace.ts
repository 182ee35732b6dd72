// Tangents as normal maps are baked against them (Mikkelsen 2008), from three's port of the reference code.
import { generateTangents } from 'three/addons/libs/mikktspace.module.js';
import type { Mesh } from '../scene/scene.ts';

/** MikkTSpace takes about 350 bytes a triangle while it works. */
const MAX_TRIANGLES = 2_000_000;

/** It compares every pair of corners at a vertex, and this many pairs take a few seconds. */
const MAX_CORNER_PAIRS = 2e8;

const ATTRIBUTE_WIDTHS = { positions: 3, normals: 3, uvs: 2, secondUvs: 2, colors: 4 } as const;

/** For a mesh with normals and UVs. One that would stall stays as it is, and src/accel/tangents.ts serves it. */
export function withMikkTangents(mesh: Mesh): Mesh {
  const { indices } = mesh;
  if (indices.length > 3 * MAX_TRIANGLES) return mesh;
  const positions = gather(mesh.positions, 3, indices);
  if (cornerPairs(positions) > MAX_CORNER_PAIRS) return mesh;

  const normals = gather(mesh.normals!, 3, indices);
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) normals[at + axis] /= length;
  }
  // MikkTSpace's v runs up the image, and ours runs down it.
  const uvs = gather((mesh.tangentUvSet === 1 && mesh.secondUvs) || mesh.uvs!, 2, indices);
  for (let at = 1; at < uvs.length; at += 2) uvs[at] = -uvs[at];
  return withCornerTangents(mesh, generateTangents(positions, normals, uvs));
}

function gather(values: Float32Array, width: number, rows: ArrayLike<number>): Float32Array {
  const gathered = new Float32Array(width * rows.length);
  for (let row = 0; row < rows.length; row++)
    for (let k = 0; k < width; k++) gathered[width * row + k] = values[width * rows[row] + k];
  return gathered;
}

/** How many pairs of corners share a position, or a few more: positions are told apart by a hash. */
function cornerPairs(positions: Float32Array): number {
  const words = new Uint32Array(positions.buffer);
  const counts = new Uint32Array(positions.length / 3);
  let pairs = 0;
  for (let at = 0; at < words.length; at += 3) {
    let hash = 0;
    for (let axis = 0; axis < 3; axis++) {
      hash = Math.imul(hash ^ words[at + axis], 0x9e3779b1); // 2³² over the golden ratio.
      hash ^= hash >>> 15;
    }
    pairs += counts[(hash >>> 0) % counts.length]++;
  }
  return pairs;
}

/** A vertex is split where its corners' tangents differ, as they do on the seam between mirrored UVs. */
function withCornerTangents(mesh: Mesh, tangents: Float32Array): Mesh {
  const isSame = (a: number, b: number) => {
    for (let k = 0; k < 4; k++) if (tangents[4 * a + k] !== tangents[4 * b + k]) return false;
    return true;
  };
  // Each new vertex is made for a corner. Those of one old vertex form a list, from the latest back.
  const corners: number[] = [];
  const earlier: number[] = [];
  const latest = new Int32Array(mesh.positions.length / 3).fill(-1);
  const indices = mesh.indices.map((old, corner) => {
    for (let vertex = latest[old]; vertex >= 0; vertex = earlier[vertex])
      if (isSame(corners[vertex], corner)) return vertex;
    earlier.push(latest[old]);
    return (latest[old] = corners.push(corner) - 1);
  });

  const split = { ...mesh, indices, tangents: gather(tangents, 4, corners) };
  const sources = corners.map((corner) => mesh.indices[corner]);
  for (const name of Object.keys(ATTRIBUTE_WIDTHS) as (keyof typeof ATTRIBUTE_WIDTHS)[])
    if (mesh[name]) split[name] = gather(mesh[name], ATTRIBUTE_WIDTHS[name], sources);
  return split;
}

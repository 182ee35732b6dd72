import { mat3, mat4, vec3 } from 'gl-matrix';
import type { Mesh, Vec3 } from '../../scene/scene.ts';
import { compose, IDENTITY } from '../../scene/transform.ts';
import { checkLimit } from '../limits.ts';
import { readAccessor, toFloats } from './accessors.ts';
import type { Asset } from './asset.ts';

/** Four joints a vertex, and their weights. */
export interface Influences {
  joints: Float32Array;
  weights: Float32Array;
}

/** For each joint, the matrix from the mesh at rest to the world. `worlds` has every node's own. */
export async function readSkin(
  asset: Asset,
  index: number,
  worlds: Map<number, number[]>,
): Promise<number[][]> {
  const { joints, inverseBindMatrices: accessor } = asset.item('skins', index);
  const stored = accessor === undefined ? undefined : await readAccessor(asset, accessor, 16);
  if (stored && stored.count < joints.length)
    throw asset.fault(`skins[${index}] has more joints than inverse bind matrices`);
  checkLimit(asset.path, joints.length, 'objects', 'joints');
  const inverseBinds = stored && toFloats({ ...stored, count: joints.length }, 16);
  return joints.map((node, i) => {
    const world = worlds.get(node);
    if (!world) throw asset.fault(`skins[${index}] has a joint, nodes[${node}], that is in no hierarchy`);
    return compose(world, inverseBinds ? [...inverseBinds.subarray(16 * i, 16 * i + 16)] : IDENTITY);
  });
}

/** Linear blend skinning, in place. A vertex with no weight stays where it is. */
export function applySkin({ positions, normals, tangents }: Mesh, matrices: number[][], sets: Influences[]) {
  const blend = new Array<number>(16);
  const linear = new Array<number>(9);
  const vector: Vec3 = [0, 0, 0];
  const load = (array: Float32Array, at: number) => vec3.set(vector, array[at], array[at + 1], array[at + 2]);

  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    blend.fill(0);
    let total = 0;
    for (const { joints, weights } of sets)
      for (let at = 4 * vertex; at < 4 * vertex + 4; at++) {
        const matrix = matrices[joints[at]];
        if (!matrix || weights[at] <= 0) continue;
        mat4.multiplyScalarAndAdd(blend, blend, matrix, weights[at]);
        total += weights[at];
      }
    if (total === 0) continue;
    // Quantised weights seldom sum to exactly one.
    mat4.multiplyScalar(blend, blend, 1 / total);

    positions.set(vec3.transformMat4(vector, load(positions, 3 * vertex), blend), 3 * vertex);
    const turn = (array: Float32Array, at: number) =>
      array.set(vec3.normalize(vector, vec3.transformMat3(vector, load(array, at), linear)), at);
    mat3.fromMat4(linear, blend);
    if (tangents) turn(tangents, 4 * vertex);
    if (normals && mat3.normalFromMat4(linear, blend)) turn(normals, 3 * vertex);
  }
}

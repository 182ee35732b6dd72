import { vec3 } from 'gl-matrix';
import type { LayeredMaterial } from '../scene/layered.ts';
import type { Mesh, Vec3 } from '../scene/scene.ts';

/** A corner follows its vertex's mean tangent unless that is more than 60° off its face's. */
const MIN_AGREEMENT = 0.5;

/** Writes the tangent at a corner (an index into `mesh.indices`) and returns the bitangent's sign. */
export type TangentReader = (corner: number, tangent: Vec3) => number;

/**
 * The mesh's own tangents, else the direction in which u grows, else nothing. A smooth mesh whose material shows
 * its tangents has had MikkTSpace's since it was loaded: see src/loaders/tangent-space.ts.
 */
export function tangentReader(mesh: Mesh): TangentReader | undefined {
  const { tangents, indices } = mesh;
  const uvs = (mesh.tangentUvSet === 1 && mesh.secondUvs) || mesh.uvs;
  if (tangents) {
    return (corner, tangent) => {
      const at = 4 * indices[corner];
      vec3.set(tangent, tangents[at], tangents[at + 1], tangents[at + 2]);
      return tangents[at + 3] < 0 ? -1 : 1;
    };
  }
  return uvs && tangentsFromUvs(mesh, uvs);
}

/** Whether a texture that holds directions is turned or mirrored by its transform. */
export function turnsTangents({
  textures: { normal, clearcoatNormal, anisotropy },
}: LayeredMaterial): boolean {
  return [normal, clearcoatNormal, anisotropy].some((texture) => {
    if (!texture) return false;
    const [a, b, , d, e] = texture.transform;
    return a < 0 || e < 0 || b !== 0 || d !== 0;
  });
}

function tangentsFromUvs({ positions, indices, normals }: Mesh, uvs: Float32Array): TangentReader {
  const faceTangent: TangentReader = (corner, tangent) => {
    const first = corner - (corner % 3);
    const [a, b, c] = [indices[first], indices[first + 1], indices[first + 2]];
    const [du1, dv1] = [uvs[2 * b] - uvs[2 * a], uvs[2 * b + 1] - uvs[2 * a + 1]];
    const [du2, dv2] = [uvs[2 * c] - uvs[2 * a], uvs[2 * c + 1] - uvs[2 * a + 1]];
    const sign = du1 * dv2 < du2 * dv1 ? -1 : 1;
    for (let axis = 0; axis < 3; axis++) {
      const origin = positions[3 * a + axis];
      tangent[axis] =
        sign * (dv2 * (positions[3 * b + axis] - origin) - dv1 * (positions[3 * c + axis] - origin));
    }
    vec3.normalize(tangent, tangent);
    return -sign; // The bitangent points up the image, and v runs down it.
  };
  if (!normals) return faceTangent;

  const sums = new Float32Array(positions.length);
  const scratch: Vec3 = [0, 0, 0];
  for (let corner = 0; corner < indices.length; corner++) {
    if (corner % 3 === 0) faceTangent(corner, scratch);
    for (let axis = 0; axis < 3; axis++) sums[3 * indices[corner] + axis] += scratch[axis];
  }
  return (corner, tangent) => {
    const sign = faceTangent(corner, tangent);
    const at = 3 * indices[corner];
    vec3.normalize(scratch, vec3.set(scratch, sums[at], sums[at + 1], sums[at + 2]));
    if (vec3.dot(scratch, tangent) > MIN_AGREEMENT) vec3.copy(tangent, scratch);
    return sign;
  };
}

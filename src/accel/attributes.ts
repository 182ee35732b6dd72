import { mat3, vec3, type mat4 } from 'gl-matrix';
import type { Mesh, Vec3 } from '../scene/scene.ts';
import { ATTRIBUTE_FLAG } from './layout.ts';
import { createTable, type Table } from './table.ts';
import { tangentReader } from './tangents.ts';

/** Fills a row for a triangle's corners (indices into `mesh.indices`) and returns its flags. */
type RowWriter = (row: number, corners: number[]) => number;

/** What triangles' corners carry besides position: a row a triangle, a texel for each kind in use. */
export class AttributeTable {
  readonly table: Table<Uint32Array>;
  /** Where each kind lies in a row. The shader has no code for a kind that is missing here. */
  readonly texels: { ATTRIBUTE_NORMALS?: number; ATTRIBUTE_TANGENTS?: number } = {};
  readonly rowTexels: number;

  constructor(meshes: Mesh[], rows: number) {
    let count = 0;
    if (meshes.some((mesh) => mesh.normals)) this.texels.ATTRIBUTE_NORMALS = count++;
    if (meshes.some((mesh) => mesh.tangents ?? mesh.uvs)) this.texels.ATTRIBUTE_TANGENTS = count++;
    this.rowTexels = count;
    this.table = createTable(Uint32Array, rows * count);
  }

  writerFor(mesh: Mesh, transform: number[]): RowWriter {
    const { normals, indices } = mesh;
    const { ATTRIBUTE_NORMALS = 0, ATTRIBUTE_TANGENTS = 0 } = this.texels;
    const linear = mat3.fromMat4([], transform as mat4);
    const normalMatrix = mat3.normalFromMat4([], transform as mat4) ?? linear;
    const readTangent = tangentReader(mesh);
    const readNormal =
      normals &&
      ((corner: number, normal: Vec3) => {
        const at = 3 * indices[corner];
        vec3.set(normal, normals[at], normals[at + 1], normals[at + 2]);
      });

    return (row, corners) => {
      const hasNormals = readNormal && this.#write(row, ATTRIBUTE_NORMALS, corners, readNormal, normalMatrix);
      const hasTangents = readTangent && this.#write(row, ATTRIBUTE_TANGENTS, corners, readTangent, linear);
      return (
        (hasNormals ? ATTRIBUTE_FLAG.FLAG_NORMALS : 0) | (hasTangents ? ATTRIBUTE_FLAG.FLAG_TANGENTS : 0)
      );
    };
  }

  /** Fails on a direction of no length, and the triangle then does without. */
  #write(
    row: number,
    texel: number,
    corners: number[],
    read: (corner: number, out: Vec3) => void,
    matrix: mat3,
  ) {
    const direction: Vec3 = [0, 0, 0];
    for (let k = 0; k < 3; k++) {
      read(corners[k], direction);
      vec3.transformMat3(direction, direction, matrix);
      const size = Math.abs(direction[0]) + Math.abs(direction[1]) + Math.abs(direction[2]);
      if (!(size > 0 && size < Infinity)) return false;
      const word = packOctahedral(direction[0] / size, direction[1] / size, direction[2]);
      this.table.texels[4 * (row * this.rowTexels + texel) + k] = word;
    }
    return true;
  }
}

/** Folds the octahedron's lower half outwards, and stores x and y as 16-bit fractions. */
function packOctahedral(x: number, y: number, z: number): number {
  const fold = (own: number, other: number) => (z >= 0 ? own : (own < 0 ? -1 : 1) * (1 - Math.abs(other)));
  return (Math.round(32767 * fold(x, y)) & 0xffff) | (Math.round(32767 * fold(y, x)) << 16);
}

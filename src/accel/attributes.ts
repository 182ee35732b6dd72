import { mat3, vec3, type mat4 } from 'gl-matrix';
import { clamp } from '../core/clamp.ts';
import type { Mesh, Vec3 } from '../scene/scene.ts';
import { ATTRIBUTE_FLAG, ATTRIBUTE_SIZES } from './layout.ts';
import { asFloats, createTable, type Table } from './table.ts';
import { tangentReader } from './tangents.ts';

type Kind = keyof typeof ATTRIBUTE_SIZES;

/** Fills a row for a triangle's corners (indices into `mesh.indices`) and returns its flags. */
type RowWriter = (row: number, corners: number[]) => number;

const SOURCES: Record<Kind, (mesh: Mesh) => unknown> = {
  ATTRIBUTE_NORMALS: (mesh) => mesh.normals,
  ATTRIBUTE_TANGENTS: (mesh) => mesh.tangents ?? mesh.uvs,
  ATTRIBUTE_UVS: (mesh) => mesh.uvs,
  ATTRIBUTE_SECOND_UVS: (mesh) => mesh.secondUvs,
  ATTRIBUTE_COLORS: (mesh) => mesh.colors,
};

/** A table's rows, as plain data. */
export type AttributeRows = Pick<AttributeTable, 'texels' | 'rowTexels' | 'rows'> & { words: Uint32Array };

/** What triangles' corners carry besides position: a row a triangle, with texels for each kind in use. */
export class AttributeTable {
  readonly table: Table<Uint32Array>;
  /** Where each kind lies in a row. The shader has no code for a kind that is missing here. */
  readonly texels: Partial<Record<Kind, number>> = {};
  readonly rowTexels: number = 0;
  /** How many are taken. */
  rows = 0;
  readonly #floats: Float32Array;

  constructor(meshes: Mesh[], capacity: number) {
    for (const kind of Object.keys(SOURCES) as Kind[]) {
      if (!meshes.some(SOURCES[kind])) continue;
      this.texels[kind] = this.rowTexels;
      this.rowTexels += ATTRIBUTE_SIZES[kind];
    }
    this.table = createTable(Uint32Array, capacity * this.rowTexels);
    this.#floats = asFloats(this.table.texels);
  }

  writerFor(mesh: Mesh, transform: number[]): RowWriter {
    const { normals, uvs, secondUvs, colors, indices } = mesh;
    const linear = mat3.fromMat4([], transform as mat4);
    const mirroring = mat3.determinant(linear) < 0 ? -1 : 1;
    // The inverse's transpose but for a factor, and so it exists even where a scale of zero flattens the mesh.
    const normalMatrix = mat3.multiplyScalar([], mat3.transpose([], mat3.adjoint([], linear)), mirroring);
    const readTangent = tangentReader(mesh);
    const readNormal =
      normals &&
      ((corner: number, normal: Vec3) => {
        const at = 3 * indices[corner];
        vec3.set(normal, normals[at], normals[at + 1], normals[at + 2]);
        return 1;
      });

    return (row, corners) => {
      const at = (kind: Kind) => 4 * (row * this.rowTexels + (this.texels[kind] ?? 0));
      const hasNormals =
        readNormal && this.#writeDirections(at('ATTRIBUTE_NORMALS'), corners, readNormal, normalMatrix);
      const handedness =
        readTangent && this.#writeDirections(at('ATTRIBUTE_TANGENTS'), corners, readTangent, linear);
      if (uvs) this.#writeUvs(at('ATTRIBUTE_UVS'), corners, indices, uvs);
      if (secondUvs) this.#writeUvs(at('ATTRIBUTE_SECOND_UVS'), corners, indices, secondUvs);
      if (colors) this.#writeColors(at('ATTRIBUTE_COLORS'), corners, indices, colors);
      return (
        (hasNormals ? ATTRIBUTE_FLAG.FLAG_NORMALS : 0) |
        (handedness ? ATTRIBUTE_FLAG.FLAG_TANGENTS : 0) |
        (handedness && handedness * mirroring < 0 ? ATTRIBUTE_FLAG.FLAG_LEFT_HANDED : 0) |
        (colors ? ATTRIBUTE_FLAG.FLAG_COLORS : 0)
      );
    };
  }

  compact(): AttributeRows {
    const { texels, rowTexels, rows } = this;
    return { texels, rowTexels, rows, words: this.table.texels.slice(0, 4 * rows * rowTexels) };
  }

  /** Takes rows that may have fewer kinds. Returns where the first has gone. */
  append({ texels, rowTexels, rows, words }: AttributeRows): number {
    for (const [kind, texel] of Object.entries(texels) as [Kind, number][]) {
      for (let row = 0; row < rows; row++) {
        const from = 4 * (row * rowTexels + texel);
        const to = 4 * ((this.rows + row) * this.rowTexels + this.texels[kind]!);
        for (let word = 0; word < 4 * ATTRIBUTE_SIZES[kind]; word++)
          this.table.texels[to + word] = words[from + word];
      }
    }
    return (this.rows += rows) - rows;
  }

  /** Swaps a row's last two corners, for a triangle that has been turned. */
  turnRow(row: number): void {
    for (let texel = row * this.rowTexels; texel < (row + 1) * this.rowTexels; texel++)
      this.table.texels.subarray(4 * texel + 1, 4 * texel + 3).reverse();
  }

  /** Returns the sum of the signs that `read` gives. A direction of no length gives 0, and the triangle does without. */
  #writeDirections(
    at: number,
    corners: number[],
    read: (corner: number, out: Vec3) => number,
    matrix: mat3,
  ): number {
    const direction: Vec3 = [0, 0, 0];
    let signs = 0;
    for (let k = 0; k < 3; k++) {
      signs += read(corners[k], direction);
      vec3.transformMat3(direction, direction, matrix);
      const size = Math.abs(direction[0]) + Math.abs(direction[1]) + Math.abs(direction[2]);
      if (!(size > 0 && size < Infinity)) return 0;
      this.table.texels[at + k] = packOctahedral(direction[0] / size, direction[1] / size, direction[2]);
    }
    return signs;
  }

  #writeUvs(at: number, corners: number[], indices: Uint32Array, uvs: Float32Array): void {
    for (let k = 0; k < 3; k++) {
      for (let axis = 0; axis < 2; axis++) {
        const value = uvs[2 * indices[corners[k]] + axis];
        this.#floats[at + 4 * axis + k] = Number.isFinite(value) ? value : 0;
      }
    }
  }

  #writeColors(at: number, corners: number[], indices: Uint32Array, colors: Float32Array): void {
    const fraction = (value: number) => Math.round(65535 * clamp(value, 0, 1));
    for (let k = 0; k < 3; k++) {
      for (let pair = 0; pair < 2; pair++) {
        const from = 4 * indices[corners[k]] + 2 * pair;
        this.table.texels[at + 4 * pair + k] = fraction(colors[from]) | (fraction(colors[from + 1]) << 16);
      }
    }
  }
}

/** Folds the octahedron's lower half outwards, and stores x and y as 16-bit fractions. */
function packOctahedral(x: number, y: number, z: number): number {
  const fold = (own: number, other: number) => (z >= 0 ? own : (own < 0 ? -1 : 1) * (1 - Math.abs(other)));
  return (Math.round(32767 * fold(x, y)) & 0xffff) | (Math.round(32767 * fold(y, x)) << 16);
}

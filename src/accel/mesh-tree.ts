// A mesh that is stored once, in its own space, for instances to lead to.
import { mat4, vec3 } from 'gl-matrix';
import type { Mesh, MeshObject, Vec3 } from '../scene/scene.ts';
import { AttributeTable, type AttributeRows } from './attributes.ts';
import { buildBvh } from './bvh.ts';
import { KIND, KIND_BITS, RECORD_WORDS, recordKind, SURFACE_FLAG, WORD } from './layout.ts';
import { PrimitiveList } from './primitives.ts';

/** Plain data, whose links and rows count from zero, so that any scene can take it over. */
export interface MeshTree {
  records: Uint32Array;
  attributes: AttributeRows;
  depth: number;
  /** Empty for a tree of nothing. */
  box: number[];
}

export function buildMeshTrees(meshes: Mesh[], onPlaced?: (count: number) => void): MeshTree[] {
  return meshes.map((mesh) => {
    const count = mesh.indices.length / 3;
    const [triangles, attributes] = [new PrimitiveList(count), new AttributeTable([mesh], count)];
    const transform = mat4.identity([]) as number[];
    addMesh({ shape: 'mesh', mesh, transform, material: 0 }, SURFACE_FLAG.FLAG_SHARED, triangles, attributes);
    const { recordCount, depth, box, write } = buildBvh(triangles.records, triangles.boxes, onPlaced);
    const records = new Uint32Array(recordCount * RECORD_WORDS);
    write(records, 0, 1);
    return { records, attributes: attributes.compact(), depth, box };
  });
}

/** Copies the tree to record `first` on, and adds its rows to `attributes`. */
export function writeMeshTree(
  tree: MeshTree,
  records: Uint32Array,
  first: number,
  attributes: AttributeTable,
): void {
  const firstRow = attributes.append(tree.attributes);
  records.set(tree.records, first * RECORD_WORDS);
  for (let index = first; index < first + tree.records.length / RECORD_WORDS; index++) {
    if (recordKind(records, index) === KIND.NODE)
      records[index * RECORD_WORDS + WORD.header] += first << KIND_BITS;
    else records[index * RECORD_WORDS + WORD.row] += firstRow;
  }
}

export function addMesh(
  { mesh, transform, material }: MeshObject,
  flags: number,
  primitives: PrimitiveList,
  attributes: AttributeTable,
): void {
  const { positions, indices } = mesh;
  const writeRow = attributes.writerFor(mesh, transform);

  // A mirror reverses the winding. Reversing it again keeps the outside outside.
  const order = mat4.determinant(transform as mat4) < 0 ? [0, 2, 1] : [0, 1, 2];
  const corners = [0, 0, 0];
  const points = order.map((): Vec3 => [0, 0, 0]);
  for (let first = 0; first < indices.length; first += 3) {
    for (let k = 0; k < 3; k++) {
      corners[k] = first + order[k];
      const at = 3 * indices[corners[k]];
      vec3.set(points[k], positions[at], positions[at + 1], positions[at + 2]);
      vec3.transformMat4(points[k], points[k], transform as mat4);
    }
    const row = attributes.rows++;
    primitives.addTriangle(points[0], points[1], points[2], material, row, flags | writeRow(row, corners));
  }
}

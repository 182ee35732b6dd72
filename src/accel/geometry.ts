import { mat4, vec3 } from 'gl-matrix';
import type { Camera, MeshObject, SceneObject, Vec3 } from '../scene/scene.ts';
import { AttributeTable } from './attributes.ts';
import { buildBvh } from './bvh.ts';
import { RECORD_TEXELS } from './layout.ts';
import { PrimitiveList } from './primitives.ts';
import { createTable, type Table } from './table.ts';

/** Stack sizes come in steps, so that similar scenes share a compiled program. */
const STACK_STEP = 4;

export interface PackedGeometry {
  /** The point of the scene that the tables call zero. */
  origin: Vec3;
  records: Table<Uint32Array>;
  attributes: Table<Uint32Array>;
  defines: Record<string, number | boolean>;
}

/** Floats are finest near zero, so put zero near what the camera looks at. Most scenes stay where they are. */
export function originNear({ position, target }: Camera): Vec3 {
  const cell = 2 ** Math.ceil(Math.log2(4 * vec3.distance(position, target)));
  return target.map((coordinate) => Math.round(coordinate / cell) * cell || 0) as Vec3;
}

export function packGeometry(objects: SceneObject[], origin: Vec3): PackedGeometry {
  const meshes = objects.flatMap((object) => (object.shape === 'mesh' ? [object.mesh] : []));
  const capacity = meshes.reduce((sum, mesh) => sum + mesh.indices.length / 3, objects.length);
  const primitives = new PrimitiveList(capacity);
  const attributes = new AttributeTable(meshes, capacity);
  const moved = (point: Vec3) => vec3.subtract([0, 0, 0], point, origin) as Vec3;

  for (const object of objects) {
    if (object.shape === 'sphere') primitives.addSphere(moved(object.center), object.radius, object.material);
    else if (object.shape === 'quad')
      primitives.addQuad(moved(object.corner), object.u, object.v, object.material);
    else addMesh(object, origin, primitives, attributes);
  }

  const bvh = buildBvh(primitives.records, primitives.boxes);
  const records = createTable(Uint32Array, bvh.recordCount * RECORD_TEXELS);
  bvh.write(records.texels, 0);
  const defines = {
    ...attributes.texels,
    ATTRIBUTE_TEXELS: attributes.rowTexels,
    HAS_SPHERES: objects.some((object) => object.shape === 'sphere'),
    STACK_DEPTH: STACK_STEP * Math.max(1, Math.ceil(bvh.depth / STACK_STEP)),
  };
  return { origin, records, attributes: attributes.table, defines };
}

function addMesh(
  object: MeshObject,
  origin: Vec3,
  primitives: PrimitiveList,
  attributes: AttributeTable,
): void {
  const { positions, indices } = object.mesh;
  const transform = object.transform.slice();
  for (let axis = 0; axis < 3; axis++) transform[12 + axis] -= origin[axis];
  const writeRow = attributes.writerFor(object.mesh, transform);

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
    const row = primitives.count;
    primitives.addTriangle(points[0], points[1], points[2], object.material, row, writeRow(row, corners));
  }
}

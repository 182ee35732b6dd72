import { mat4, vec3 } from 'gl-matrix';
import type { Camera, Mesh, MeshObject, SceneObject, Vec3 } from '../scene/scene.ts';
import { AttributeTable } from './attributes.ts';
import { buildBvh, type Bvh } from './bvh.ts';
import { findContacts } from './contacts.ts';
import { addInstance, findInstances, writeTransform } from './instances.ts';
import { layerContacts } from './layering.ts';
import { RECORD_TEXELS, SURFACE_FLAG } from './layout.ts';
import { PlacedObject } from './patches.ts';
import { PrimitiveList } from './primitives.ts';
import { arrangeSolids, type Solids } from './solids.ts';
import type { MaterialTraits } from './traits.ts';
import { createTable, type Table } from './table.ts';

/** Stack sizes come in steps, so that similar scenes share a compiled program. */
const STACK_STEP = 4;

const FLOAT_STEP = 2 ** -23;

export interface GeometryRequest {
  objects: SceneObject[];
  /** The point of the scene that the tables call zero. */
  origin: Vec3;
  /** From the camera to what it looks at. */
  viewDistance: number;
  traits: MaterialTraits[];
}

export interface PackedGeometry {
  origin: Vec3;
  records: Table<Uint32Array>;
  attributes: Table<Uint32Array>;
  /** For each material, what `markSurfaces` has written into its records. */
  surfaceFlags: number[];
  solids: Solids;
  defines: Record<string, number | boolean>;
}

/** Floats are finest near zero, so put zero near what the camera looks at. Most scenes stay where they are. */
export function originNear({ position, target }: Camera): Vec3 {
  const cell = 2 ** Math.ceil(Math.log2(4 * vec3.distance(position, target)));
  return target.map((coordinate) => Math.round(coordinate / cell) * cell || 0) as Vec3;
}

/** Counting every use of a mesh. */
export function triangleCount(objects: readonly SceneObject[]): number {
  return objects.reduce(
    (sum, object) => sum + (object.shape === 'mesh' ? object.mesh.indices.length / 3 : 0),
    0,
  );
}

/** The records are the scene's root, then each shared mesh's tree and its users' transforms, then the scene's tree. */
export function packGeometry(
  { objects, origin, viewDistance, traits }: GeometryRequest,
  onProgress?: (fraction: number) => void,
): PackedGeometry {
  const shared = findInstances(objects, traits);
  const instanced = new Set<SceneObject>([...shared.values()].flat());
  const copies = objects.filter((object) => !instanced.has(object));
  const stored = [...copies, ...[...shared.values()].map(([first]) => first)];
  const meshes = stored.flatMap((object) => (object.shape === 'mesh' ? [object.mesh] : []));
  const attributes = new AttributeTable(meshes, triangleCount(stored));
  const leaves = new PrimitiveList(triangleCount(copies) + objects.length);
  const placedCopies = copies.map((object) => {
    const start = leaves.count;
    addObject(object, origin, leaves, attributes);
    return new PlacedObject(leaves, start, object.material, roundingOf(object));
  });
  const solids = arrangeSolids(leaves, placedCopies, traits, attributes);

  const total = triangleCount(stored) + objects.length;
  let placed = 0;
  const build = (list: PrimitiveList, parts: PlacedObject[] = []) =>
    buildBvh(
      list.records,
      list.boxes,
      (count) => onProgress?.((placed += count) / total),
      (tree) =>
        parts.length > 0 &&
        layerContacts(list, findContacts(list, tree, parts, traits), traits, viewDistance),
    );

  const trees: { bvh: Bvh; first: number; users: MeshObject[] }[] = [];
  let next = 1;
  for (const [mesh, users] of shared) {
    const bvh = build(sharedTriangles(mesh, attributes));
    if (bvh.box.length === 0) continue;
    trees.push({ bvh, first: next, users });
    next += bvh.recordCount;
    for (const user of users) addInstance(leaves, user, bvh, origin, next++);
  }
  const top = build(leaves, placedCopies);

  const records = createTable(Uint32Array, (next + top.recordCount - 1) * RECORD_TEXELS);
  top.write(records.texels, 0, next);
  for (const { bvh, first, users } of trees) {
    bvh.write(records.texels, first, first + 1);
    users.forEach((user, index) =>
      writeTransform(records.texels, first + bvh.recordCount + index, user, first),
    );
  }
  const depth = top.depth + trees.reduce((most, { bvh }) => Math.max(most, bvh.depth), 0);
  const defines = {
    ...attributes.texels,
    ATTRIBUTE_TEXELS: attributes.rowTexels,
    HAS_SPHERES: objects.some((object) => object.shape === 'sphere'),
    HAS_INSTANCES: trees.length > 0,
    HAS_NESTED_SOLIDS: solids.canNest,
    STACK_DEPTH: STACK_STEP * Math.max(1, Math.ceil(depth / STACK_STEP)),
  };
  return { origin, records, attributes: attributes.table, surfaceFlags: [], solids, defines };
}

/** A mesh's positions were rounded to floats before its transform, which may have been far from zero. */
function roundingOf(object: SceneObject): Vec3 {
  if (object.shape !== 'mesh') return [0, 0, 0];
  const { mesh, transform } = object;
  const reach = [0, 0, 0];
  for (const vertex of mesh.indices) {
    for (let axis = 0; axis < 3; axis++)
      reach[axis] = Math.max(reach[axis], Math.abs(mesh.positions[3 * vertex + axis]) || 0);
  }
  const along = (axis: number) =>
    reach.reduce((sum, own, from) => sum + own * Math.abs(transform[4 * from + axis]), 0);
  return [0, 1, 2].map((axis) => FLOAT_STEP * along(axis)) as Vec3;
}

function addObject(
  object: SceneObject,
  origin: Vec3,
  leaves: PrimitiveList,
  attributes: AttributeTable,
): void {
  const moved = (point: number[]) => vec3.subtract([0, 0, 0], point, origin) as Vec3;
  if (object.shape === 'sphere')
    return leaves.addSphere(moved(object.center), object.radius, object.material);
  if (object.shape === 'quad')
    return leaves.addQuad(moved(object.corner), object.u, object.v, object.material);
  const transform = [...object.transform.slice(0, 12), ...moved(object.transform.slice(12)), 1];
  addMesh({ ...object, transform }, 0, leaves, attributes);
}

function sharedTriangles(mesh: Mesh, attributes: AttributeTable): PrimitiveList {
  const triangles = new PrimitiveList(mesh.indices.length / 3);
  const transform = mat4.identity([]) as number[];
  addMesh({ shape: 'mesh', mesh, transform, material: 0 }, SURFACE_FLAG.FLAG_SHARED, triangles, attributes);
  return triangles;
}

function addMesh(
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

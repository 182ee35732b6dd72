import { vec3 } from 'gl-matrix';
import type { Mesh, MeshObject, SceneObject, Vec3 } from '../scene/scene.ts';
import { AttributeTable } from './attributes.ts';
import { buildBvh } from './bvh.ts';
import { findContacts } from './contacts.ts';
import { addInstance, findInstances, writeTransform } from './instances.ts';
import { layerContacts } from './layering.ts';
import { RECORD_TEXELS, RECORD_WORDS } from './layout.ts';
import { addMesh, buildMeshTrees, writeMeshTree, type MeshTree } from './mesh-tree.ts';
import { PlacedObject } from './patches.ts';
import { PrimitiveList } from './primitives.ts';
import { arrangeSolids, type Solids } from './solids.ts';
import type { MaterialTraits } from './traits.ts';
import { createTable, type Table } from './table.ts';
import type { Viewpoint } from './viewpoint.ts';

/** Stack sizes come in steps, so that similar scenes share a compiled program. */
const STACK_STEP = 4;

/** A face is vast beyond this many view distances. A ray's offset from it would then come to a pixel. */
const VAST = 1000;

const FLOAT_STEP = 2 ** -23;

const CROWDED =
  'Some faces are too crowded to be compared with one another. If two of those overlap in one plane, they may look mottled.';

export interface GeometryRequest extends Viewpoint {
  objects: SceneObject[];
  traits: MaterialTraits[];
  /** For a scene whose objects move: the trees of all that `findInstances` lists. */
  trees?: Map<Mesh, MeshTree>;
}

export interface PackedGeometry {
  origin: Vec3;
  records: Table<Uint32Array>;
  attributes: Table<Uint32Array>;
  /** For each material, what `markSurfaces` has written into its records. */
  surfaceFlags: number[];
  solids: Solids;
  defines: Record<string, number | boolean>;
  warnings: string[];
}

/** A mesh counts once for each object that uses it. */
export function triangleCount(objects: readonly SceneObject[]): number {
  return objects.reduce(
    (sum, object) => sum + (object.shape === 'mesh' ? object.mesh.indices.length / 3 : 0),
    0,
  );
}

/** The records are the scene's root, then each shared mesh's tree and its users' transforms, then the scene's tree. */
export function packGeometry(
  { objects, origin, viewDistance, traits, trees: built }: GeometryRequest,
  onProgress?: (fraction: number) => void,
): PackedGeometry {
  const shared = findInstances(objects, traits, !!built);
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
  const onPlaced = (count: number) => onProgress?.((placed += count) / total);

  const trees: { tree: MeshTree; first: number; users: MeshObject[] }[] = [];
  let next = 1;
  for (const [mesh, users] of shared) {
    const tree = built?.get(mesh) ?? buildMeshTrees([mesh], onPlaced)[0];
    if (tree.box.length === 0) continue;
    trees.push({ tree, first: next, users });
    next += tree.records.length / RECORD_WORDS;
    for (const user of users) addInstance(leaves, user, tree.box, origin, next++);
  }
  const warnings: string[] = [];
  const top = buildBvh(leaves.records, leaves.boxes, onPlaced, (tree) => {
    if (placedCopies.length === 0) return;
    const { contacts, isComplete } = findContacts(leaves, tree, placedCopies, traits);
    layerContacts(leaves, contacts, traits, viewDistance);
    if (!isComplete) warnings.push(CROWDED);
  });

  const records = createTable(Uint32Array, (next + top.recordCount - 1) * RECORD_TEXELS);
  top.write(records.texels, 0, next);
  for (const { tree, first, users } of trees) {
    writeMeshTree(tree, records.texels, first, attributes);
    const end = first + tree.records.length / RECORD_WORDS;
    users.forEach((user, index) => writeTransform(records.texels, end + index, user, first));
  }
  const depth = top.depth + trees.reduce((most, { tree }) => Math.max(most, tree.depth), 0);
  const defines = {
    ...attributes.texels,
    ATTRIBUTE_TEXELS: attributes.rowTexels,
    HAS_SPHERES: objects.some((object) => object.shape === 'sphere'),
    HAS_VAST_FACES: hasVastFaces(leaves, viewDistance),
    HAS_INSTANCES: trees.length > 0,
    HAS_NESTED_SOLIDS: solids.canNest,
    STACK_DEPTH: STACK_STEP * Math.max(1, Math.ceil(depth / STACK_STEP)),
  };
  return { origin, records, attributes: attributes.table, surfaceFlags: [], solids, defines, warnings };
}

function hasVastFaces({ boxes, count }: PrimitiveList, viewDistance: number): boolean {
  for (let at = 0; at < 6 * count; at += 6) {
    const side = (axis: number) => boxes[at + 3 + axis] - boxes[at + axis];
    // A level floor is exact in height, however wide.
    if (Math.min(side(0), side(1), side(2)) > VAST * viewDistance) return true;
  }
  return false;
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

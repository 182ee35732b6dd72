import { mat3, vec3, type mat4 } from 'gl-matrix';
import type { Mesh, MeshObject, SceneObject, Vec3 } from '../scene/scene.ts';
import { KIND, RECORD_WORDS, WORD, recordHeader } from './layout.ts';
import type { PrimitiveList } from './primitives.ts';
import type { MaterialTraits } from './traits.ts';
import { asFloats } from './table.ts';

/** Copies trace faster than instances, so a scene gets up to this many copied triangles. */
const MAX_COPIED_TRIANGLES = 16_384;

/** Instances are not sampled as lights and do not nest as solids. So emitters, and glass, are each copied up to this many triangles. */
const MAX_NEEDED_COPIES = 250_000;

/** Covers the rounding of a ray's way into an instance, relative to the coordinates. */
const BOX_MARGIN = 1e-6;

const trianglesOf = ({ mesh }: MeshObject) => mesh.indices.length / 3;

/** The meshes to store once, each with the objects that use it. Where objects `move`, even a first copy counts. */
export function findInstances(
  objects: SceneObject[],
  traits: MaterialTraits[],
  move = false,
): Map<Mesh, MeshObject[]> {
  const meshObjects = objects.filter((object) => object.shape === 'mesh');
  const total = (list: MeshObject[]) => list.reduce((sum, object) => sum + trianglesOf(object), 0);
  const needCopies = (['isEmissive', 'index'] as const)
    .map((trait) => meshObjects.filter(({ material }) => traits[material]?.[trait]))
    .filter((list) => total(list) <= MAX_NEEDED_COPIES);
  const copies = new Set(needCopies.flat());

  const users = new Map<Mesh, MeshObject[]>();
  for (const object of meshObjects) {
    if (copies.has(object) || !inverseOf(object)) continue;
    if (!users.get(object.mesh)?.push(object)) users.set(object.mesh, [object]);
  }
  // The cheapest are copied first, which keeps labels and walls free to be parted where they coincide.
  const cost = (list: MeshObject[]) => total(list.slice(move ? 0 : 1));
  let copied = 0;
  const shared = [...users].sort(([, a], [, b]) => cost(a) - cost(b));
  return new Map(shared.filter(([, list]) => (copied += cost(list)) > MAX_COPIED_TRIANGLES));
}

/** Of the transform without its translation. A transform that flattens its mesh has none. */
function inverseOf({ transform }: MeshObject): mat3 | undefined {
  const inverse = mat3.invert([], mat3.fromMat4([], transform as mat4));
  return inverse && Number.isFinite(Math.fround(mat3.determinant(inverse))) ? inverse : undefined;
}

/** Adds an instance of a tree with this `box` to the scene's leaves. It leads to the record at `transformIndex`. */
export function addInstance(
  leaves: PrimitiveList,
  { transform, material }: MeshObject,
  box: number[],
  origin: Vec3,
  transformIndex: number,
): void {
  const translation = vec3.subtract([0, 0, 0], transform.slice(12, 15), origin) as Vec3;
  const [low, high] = [[...translation], [...translation]];
  for (let axis = 0; axis < 3; axis++) {
    for (let own = 0; own < 3; own++) {
      const ends = [box[own], box[own + 3]].map((side) => side * transform[4 * own + axis]);
      const margin = BOX_MARGIN * Math.max(...ends.map(Math.abs), Math.abs(translation[axis]));
      low[axis] += Math.min(...ends) - margin;
      high[axis] += Math.max(...ends) + margin;
    }
  }
  leaves.addInstance(translation, material, transformIndex, [...low, ...high]);
}

export function writeTransform(records: Uint32Array, index: number, object: MeshObject, root: number): void {
  const inverse = inverseOf(object)!;
  const floats = asFloats(records);
  for (let i = 0; i < 9; i++) floats[index * RECORD_WORDS + 4 * Math.floor(i / 3) + (i % 3)] = inverse[i];
  records[index * RECORD_WORDS + WORD.header] = recordHeader(KIND.TRANSFORM, root);
}

// Finds the primitives that lie in one another to within rounding, by walking a tree against itself.
import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../scene/scene.ts';
import { refit, type BinaryTree } from './binary-tree.ts';
import { KIND, recordKind } from './layout.ts';
import { Polygon, type PlacedObject } from './patches.ts';
import type { PrimitiveList } from './primitives.ts';
import type { MaterialTraits } from './traits.ts';

/** Of a primitive's coordinates: a few roundings of a float, or the last of the six decimals that text files keep. */
const TOLERANCE = 2e-6;

/** A mesh takes some tens of steps a triangle. A vast fan, whose boxes all overlap, must not stall the loading. */
const STEPS = { least: 2e7, perPrimitive: 200 };

export interface Touching {
  object: PlacedObject;
  primitive: number;
}

/** The size of the numbers that place the polygons along `normal`, to which every rounding is proportional. */
export function reachAlong(normal: Vec3, a: Polygon, b: Polygon): number {
  let along = 0;
  let mostOfA = 0;
  let mostOfB = 0;
  for (let axis = 0; axis < 3; axis++) {
    const ofA = reachOf(a, axis);
    const ofB = reachOf(b, axis);
    along += Math.abs(normal[axis]) * Math.max(ofA, ofB);
    mostOfA = Math.max(mostOfA, ofA);
    mostOfB = Math.max(mostOfB, ofB);
  }
  // A level floor may be vast and yet exact in height, so only the lesser one counts in every direction.
  return along + Math.min(mostOfA, mostOfB);
}

function reachOf({ points }: Polygon, axis: number): number {
  return Math.max(Math.abs(points[0][axis]), Math.abs(points[1][axis]), Math.abs(points[2][axis]));
}

export function findContacts(
  list: PrimitiveList,
  tree: BinaryTree,
  objects: PlacedObject[],
  traits: MaterialTraits[],
): [Touching, Touching][] {
  const { leafCount, children } = tree;
  const objectAt = new Int32Array(leafCount).fill(-1); // An instance has none.
  // Where all below a node has one uniform material, it does not matter which face shows.
  const uniformAt = new Int32Array(2 * leafCount - 1).fill(-1);
  const boxes = tree.boxes.slice();
  objects.forEach(({ start, end, material, rounding }, index) => {
    objectAt.fill(index, start, end);
    if (traits[material]?.isUniform) uniformAt.fill(material, start, end);
    for (let at = 6 * start; at < 6 * end; at += 6) {
      let reach = 0;
      for (let side = 0; side < 6; side++) reach = Math.max(reach, Math.abs(boxes[at + side]));
      const margin = 3 * TOLERANCE * reach + rounding[0] + rounding[1] + rounding[2];
      for (let side = 0; side < 6; side++) boxes[at + side] += side < 3 ? -margin : margin;
    }
  });
  refit({ ...tree, boxes });
  const child = (node: number, side: number) => children[2 * (node - leafCount) + side];

  const { records } = list;
  const [first, second] = [new Polygon(list), new Polygon(list)];
  const contacts: [Touching, Touching][] = [];
  function testLeaves(a: number, b: number): void {
    if (objectAt[a] < 0 || objectAt[b] < 0) return;
    const ofA = objects[objectAt[a]];
    const ofB = objects[objectAt[b]];
    const spheres =
      Number(recordKind(records, a) === KIND.SPHERE) + Number(recordKind(records, b) === KIND.SPHERE);
    const touch =
      spheres > 0
        ? spheres === 2 && areOneSphere(tree.boxes, a, b)
        : coincide(first.read(a), second.read(b), ofA, ofB);
    if (touch)
      contacts.push([
        { object: ofA, primitive: a },
        { object: ofB, primitive: b },
      ]);
  }

  let steps = STEPS.least + STEPS.perPrimitive * leafCount;
  function visit(a: number, b: number): void {
    if (steps-- < 0 || (uniformAt[a] >= 0 && uniformAt[a] === uniformAt[b])) return;
    for (let axis = 0; axis < 3; axis++) {
      if (boxes[6 * a + axis] > boxes[6 * b + axis + 3] || boxes[6 * b + axis] > boxes[6 * a + axis + 3])
        return;
    }
    if (a < leafCount && b < leafCount) return testLeaves(a, b);
    const opensA = b < leafCount || (a >= leafCount && girth(boxes, a) > girth(boxes, b));
    for (let side = 0; side < 2; side++) visit(opensA ? child(a, side) : a, opensA ? b : child(b, side));
  }
  for (let node = leafCount; node < uniformAt.length; node++) {
    const [left, right] = [child(node, 0), child(node, 1)];
    if (uniformAt[left] === uniformAt[right]) uniformAt[node] = uniformAt[left];
  }
  for (let node = uniformAt.length - 1; node >= leafCount; node--) visit(child(node, 0), child(node, 1));
  return contacts;
}

function girth(boxes: Float32Array, node: number): number {
  const at = 6 * node;
  return boxes[at + 3] + boxes[at + 4] + boxes[at + 5] - boxes[at] - boxes[at + 1] - boxes[at + 2];
}

function areOneSphere(boxes: Float32Array, a: number, b: number): boolean {
  const [ofA, ofB] = [a, b].map((leaf) => boxes.subarray(6 * leaf, 6 * leaf + 6));
  const tolerance = TOLERANCE * Math.max(...ofA.map(Math.abs));
  return ofA.every((side, index) => Math.abs(side - ofB[index]) <= tolerance);
}

function coincide(a: Polygon, b: Polygon, ofA: PlacedObject, ofB: PlacedObject): boolean {
  // The larger one's plane is the better known.
  const large = a.area > b.area ? a : b;
  const small = large === a ? b : a;
  const { normal } = large;
  if (Math.abs(vec3.dot(normal, small.normal)) < 0.99) return false;
  let tolerance = TOLERANCE * reachAlong(normal, a, b);
  for (let axis = 0; axis < 3; axis++)
    tolerance += Math.abs(normal[axis]) * (ofA.rounding[axis] + ofB.rounding[axis]);
  for (let k = 0; k < small.count; k++)
    if (Math.abs(large.heightOf(small.points[k])) > tolerance) return false;
  return !hasPartingEdge(a, b, tolerance) && !hasPartingEdge(b, a, tolerance);
}

const inward: Vec3 = [0, 0, 0];

/** Whether all of `other` lies outside one edge, as a neighbour in a flat mesh does. */
function hasPartingEdge({ points, count, normal }: Polygon, other: Polygon, tolerance: number): boolean {
  for (let k = 0; k < count; k++) {
    vec3.cross(inward, normal, vec3.sub(inward, points[(k + 1) % count], points[k]));
    let deepest = -Infinity;
    for (let j = 0; j < other.count; j++) deepest = Math.max(deepest, vec3.dot(inward, other.points[j]));
    if (deepest - vec3.dot(inward, points[k]) <= tolerance * Math.sqrt(vec3.dot(inward, inward))) return true;
  }
  return false;
}

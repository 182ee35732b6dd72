// Finds the primitives that lie in one another to within rounding, by walking a tree against itself.
import { vec3 } from 'gl-matrix';
import { clamp } from '../core/clamp.ts';
import type { Vec3 } from '../scene/scene.ts';
import { refit, type BinaryTree } from './binary-tree.ts';
import { KIND, recordKind } from './layout.ts';
import { Polygon, type PlacedObject } from './patches.ts';
import type { PrimitiveList } from './primitives.ts';
import type { MaterialTraits } from './traits.ts';

/** Relative to a primitive's coordinates: a few roundings of a float, or the last of the six decimals that text files keep. */
const TOLERANCE = 2e-6;

/**
 * A mesh takes a few tests a triangle, but in a fan or a heap all boxes overlap. Each object has its own allowance, and
 * a pair is passed over only when both objects have spent theirs. The scene's spare tests are shared equally.
 * Parting a contact takes as long as several tests. Tuned values: more slow the loading of a heap, and fewer leave
 * coincident faces mottled, with a warning.
 */
const TESTS = { spare: 1e6, perPrimitive: 100, perContact: 4 };

/** A polygon with coordinates this many times another's is vast beside it, and `reachAlong` begins to trim its margin. */
const VAST = 500;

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
  const lesser = Math.min(mostOfA, mostOfB);
  // The margins have a factor of four to spare, which on a vast floor would visibly move what is small.
  return clamp(VAST * lesser, along / 4, along) + lesser;
}

function reachOf({ points }: Polygon, axis: number): number {
  return Math.max(Math.abs(points[0][axis]), Math.abs(points[1][axis]), Math.abs(points[2][axis]));
}

export function findContacts(
  list: PrimitiveList,
  tree: BinaryTree,
  objects: PlacedObject[],
  traits: MaterialTraits[],
): { contacts: [Touching, Touching][]; isComplete: boolean } {
  const { leafCount, children } = tree;
  const objectAt = new Int32Array(2 * leafCount - 1).fill(-1, 0, leafCount); // An instance has none.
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
  const allowances = objects.map(
    ({ start, end }) => TESTS.spare / objects.length + TESTS.perPrimitive * (end - start),
  );
  function testLeaves(a: number, b: number): void {
    const ofA = objects[objectAt[a]];
    const ofB = objects[objectAt[b]];
    const spheres =
      Number(recordKind(records, a) === KIND.SPHERE) + Number(recordKind(records, b) === KIND.SPHERE);
    const touch =
      spheres > 0
        ? spheres === 2 && areOneSphere(tree.boxes, a, b)
        : coincide(first.read(a), second.read(b), ofA, ofB);
    const cost = touch ? TESTS.perContact : 1;
    allowances[objectAt[a]] -= cost;
    allowances[objectAt[b]] -= cost;
    if (touch)
      contacts.push([
        { object: ofA, primitive: a },
        { object: ofB, primitive: b },
      ]);
  }

  const isSpent = new Uint8Array(2 * leafCount - 1);
  let isComplete = true;
  function visit(a: number, b: number): void {
    if (uniformAt[a] >= 0 && uniformAt[a] === uniformAt[b]) return;
    for (let axis = 0; axis < 3; axis++) {
      if (boxes[6 * a + axis] > boxes[6 * b + axis + 3] || boxes[6 * b + axis] > boxes[6 * a + axis + 3])
        return;
    }
    if (objectAt[a] < 0 || objectAt[b] < 0) return;
    if (hasSpent(a) && hasSpent(b)) return void (isComplete = false);
    if (a < leafCount && b < leafCount) return testLeaves(a, b);
    const opensA = b < leafCount || (a >= leafCount && girth(boxes, a) > girth(boxes, b));
    for (let side = 0; side < 2; side++) visit(opensA ? child(a, side) : a, opensA ? b : child(b, side));
    const opened = opensA ? a : b;
    isSpent[opened] = Number(hasSpent(child(opened, 0)) && hasSpent(child(opened, 1)));
  }
  const hasSpent = (node: number) =>
    node < leafCount ? !(allowances[objectAt[node]] > 0) : isSpent[node] > 0;
  for (let node = leafCount; node < uniformAt.length; node++) {
    const [left, right] = [child(node, 0), child(node, 1)];
    if (uniformAt[left] === uniformAt[right]) uniformAt[node] = uniformAt[left];
  }
  for (let node = uniformAt.length - 1; node >= leafCount; node--) visit(child(node, 0), child(node, 1));
  return { contacts, isComplete };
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
  if (Math.abs(vec3.dot(normal, small.normal)) < 0.99) return false; // A quick rejection, past about 8°.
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

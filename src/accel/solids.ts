// Finds the closed volumes of glass, turns those that are inside out, and ranks them for where they overlap.
import { vec3 } from 'gl-matrix';
import { clamp } from '../core/clamp.ts';
import { centerOf, emptyBox, type Bounds } from '../scene/bounds.ts';
import type { Vec3 } from '../scene/scene.ts';
import type { AttributeTable } from './attributes.ts';
import { BoxGrid } from './box-grid.ts';
import { KIND, RANK, RECORD_WORDS, WORD, ownMaterial, recordKind } from './layout.ts';
import { Polygon, type PlacedObject } from './patches.ts';
import type { PrimitiveList } from './primitives.ts';
import type { MaterialTraits } from './traits.ts';

/** A surface still holds a volume if its holes come to this part of its area. Much more would take a cup for a solid. */
const MAX_OPENING = 0.01;

/** Touching boxes count as overlapping, to this part of their size. */
const BOX_SLACK = 1e-4;

interface Solid extends Bounds {
  material: number;
  primitives: number[];
  /** Only one watertight patch has it, and only such a solid is ever turned. */
  object?: PlacedObject;
  /** Negative if it faces inwards. */
  volume: number;
  /** The length of the sum of its areas times their normals, over its area. Zero if it is closed. */
  opening: number;
  /** The solid of which it is a hollow. */
  parent?: Solid;
}

export interface Solids {
  /** The materials of those that were turned. */
  turned: number[];
  /** Whether any two may overlap. */
  canNest: boolean;
  boxes: Bounds[];
}

const largestFirst = (a: Solid, b: Solid) => Math.abs(b.volume) - Math.abs(a.volume);

export function arrangeSolids(
  list: PrimitiveList,
  objects: PlacedObject[],
  traits: MaterialTraits[],
  attributes: AttributeTable,
): Solids {
  const solids = findSolids(list, objects, traits).sort(largestFirst);
  const grid = new BoxGrid(solids);
  const turned = new Set<Solid>();
  for (const solid of solids) {
    // Facing inwards is right for a bubble, or for the inner wall of a shell.
    const mayHold = (other: Solid) =>
      solid.volume < 0 || (turned.has(other) && other.object === solid.object);
    const around = grid.near(solid.min).filter(mayHold).sort(largestFirst);
    const hasSameIndex = (other: Solid) => traits[other.material].index === traits[solid.material].index;
    solid.parent = around.find((other) => hasSameIndex(other) && encloses(list, other, solid));
    if (solid.object && (solid.parent ? turned.has(solid.parent) : solid.volume < 0)) turned.add(solid);
  }
  for (const { primitives, object } of turned) {
    for (const primitive of primitives) {
      attributes.turnRow(list.turnTriangle(primitive));
      object!.noteTurned(primitive);
    }
  }

  const bodies = solids.filter((solid) => !solid.parent && (solid.volume > 0 || turned.has(solid)));
  const ranked = new Set(bodies);
  for (const solid of solids) {
    const body = solid.parent ?? solid;
    if (ranked.has(body) && body.material === solid.material) rank(list, solid, Math.abs(body.volume));
  }
  const boxes = bodies.map(({ min, max }) => ({ min, max }));
  return {
    turned: [...new Set([...turned].map(({ material }) => material))],
    canNest: anyOverlap(boxes),
    boxes,
  };
}

/** The solids that hold a point, as `Medium.solids` lists them: those that a ray from it leaves more often than it enters. */
export function solidsAround(position: Vec3, { boxes }: Solids, records: Uint32Array): number[] {
  const box = boxes.find(({ min, max }) => position.every((own, axis) => min[axis] < own && own < max[axis]));
  const exits = new Map<number, number>();
  if (box) {
    // A camera at round coordinates would aim the ray at edges.
    const point = position.map(
      (own, axis) => own + 1e-6 * Math.exp(-axis) * (box.max[axis] - box.min[axis]),
    ) as Vec3;
    const polygon = new Polygon({ records });
    for (let index = 0; (index + 1) * RECORD_WORDS <= records.length; index++) {
      const kind = recordKind(records, index);
      const own = kind < KIND.NODE ? records[index * RECORD_WORDS + WORD.flags] >>> RANK.shift : 0;
      if (own === 0) continue;
      const { points, normal } = polygon.read(index);
      const isSphere = kind === KIND.SPHERE;
      if (!(isSphere ? vec3.distance(point, points[0]) < points[1][0] : polygon.isAheadOf(point))) continue;
      const solid = (own << RANK.materialBits) | ownMaterial(records, index)!;
      exits.set(solid, (exits.get(solid) ?? 0) + (isSphere ? 1 : Math.sign(normal[0])));
    }
  }
  const around = [...exits.keys()].filter((solid) => exits.get(solid)! > 0).sort((a, b) => b - a);
  return [...around, 0, 0, 0, 0].slice(0, 4);
}

/** A material's open patches may close one volume together, as six quads do. */
function findSolids(list: PrimitiveList, objects: PlacedObject[], traits: MaterialTraits[]): Solid[] {
  const solids: Solid[] = [];
  const open = new Map<number, number[][]>();
  for (const object of objects.filter(({ material }) => traits[material]?.index)) {
    const { material } = object;
    for (const { primitives, isClosed } of object.patches) {
      const solid = measure(list, material, primitives);
      if (solid.opening < MAX_OPENING) solids.push({ ...solid, object: isClosed ? object : undefined });
      else if (!open.get(material)?.push(primitives)) open.set(material, [primitives]);
    }
  }
  const pooled = [...open].map(([material, patches]) => measure(list, material, patches.flat()));
  return [...solids, ...pooled.filter(({ opening }) => opening < MAX_OPENING)].filter(({ volume }) => volume);
}

/** The volume is the divergence theorem's. */
function measure(list: PrimitiveList, material: number, primitives: number[]): Solid {
  const { boxes, records } = list;
  const { min, max } = emptyBox();
  for (const primitive of primitives) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], boxes[6 * primitive + axis]);
      max[axis] = Math.max(max[axis], boxes[6 * primitive + axis + 3]);
    }
  }
  if (recordKind(records, primitives[0]) === KIND.SPHERE)
    return { material, primitives, min, max, volume: (Math.PI / 6) * (max[0] - min[0]) ** 3, opening: 0 };

  const center = centerOf({ min, max });
  const polygon = new Polygon(list);
  const vectorArea: Vec3 = [0, 0, 0];
  let [area, volume] = [0, 0];
  for (const primitive of primitives) {
    polygon.read(primitive);
    area += polygon.area;
    volume -= (polygon.area * polygon.heightOf(center)) / 3;
    vec3.scaleAndAdd(vectorArea, vectorArea, polygon.normal, polygon.area);
  }
  // Two faces back to back hold nothing but rounding.
  if (Math.abs(volume) < 1e-6 * area ** 1.5) volume = 0;
  return { material, primitives, min, max, volume, opening: vec3.length(vectorArea) / area };
}

/** By the number of times that a ray along +X from a point of `inner` crosses `outer`. */
function encloses(list: PrimitiveList, outer: Solid, inner: Solid): boolean {
  const isInBox = (axis: number) => outer.min[axis] < inner.min[axis] && inner.max[axis] < outer.max[axis];
  if (!(isInBox(0) && isInBox(1) && isInBox(2))) return false;
  const polygon = new Polygon(list);
  const [a, b, c] = polygon.read(inner.primitives[0]).points;
  // Uneven weights keep the ray off the edges of a symmetric mesh.
  const point = a.map((own, axis) => 0.271 * own + 0.317 * b[axis] + 0.412 * c[axis]) as Vec3;
  if (recordKind(list.records, outer.primitives[0]) === KIND.SPHERE)
    return 2 * vec3.distance(point, centerOf(outer)) < outer.max[0] - outer.min[0];

  const { boxes } = list;
  const spans = (at: number, axis: number) =>
    boxes[at + axis] <= point[axis] && point[axis] <= boxes[at + axis + 3];
  const crossed = outer.primitives.filter(
    (primitive) =>
      spans(6 * primitive, 1) && spans(6 * primitive, 2) && polygon.read(primitive).isAheadOf(point),
  );
  return crossed.length % 2 === 1;
}

function anyOverlap(boxes: Bounds[]): boolean {
  const reaches = (a: Bounds, b: Bounds, axis: number) =>
    a.max[axis] + BOX_SLACK * (a.max[axis] - a.min[axis]) >= b.min[axis];
  const sorted = boxes.toSorted((a, b) => a.min[0] - b.min[0]);
  return sorted.some((a, first) => {
    for (let next = first + 1; next < sorted.length && reaches(a, sorted[next], 0); next++) {
      const b = sorted[next];
      if (reaches(a, b, 1) && reaches(b, a, 1) && reaches(a, b, 2) && reaches(b, a, 2)) return true;
    }
    return false;
  });
}

/** The smaller solid ranks higher, so ice displaces its drink, and a glass the drink that overlaps its wall. */
function rank({ records }: PrimitiveList, { primitives }: Solid, volume: number): void {
  const own = clamp(Math.round(RANK.most / 2 - RANK.stepsPerDoubling * Math.log2(volume)), 1, RANK.most);
  for (const primitive of primitives) records[primitive * RECORD_WORDS + WORD.flags] |= own << RANK.shift;
}

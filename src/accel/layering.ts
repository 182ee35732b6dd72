// Settles which of two coincident surfaces lies on top, by lifting it a few roundings along its own normal.
// A face then shows from the side that it faces, and solids that touch overlap. The shader needs no code for it.
import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../scene/scene.ts';
import { reachAlong, type Touching } from './contacts.ts';
import { KIND, recordKind } from './layout.ts';
import { Polygon, type Patch, type PlacedObject } from './patches.ts';
import type { PrimitiveList } from './primitives.ts';
import type { MaterialTraits } from './traits.ts';

/** Relative to the coordinates and the camera's distance: eight times what a ray's offset and its test can be off by. */
const CLEARANCE = 4e-6;

/** A vertex where lifted faces meet is pushed off each in turn, this many times over, since one push can undo part of another. */
const PUSHES = 4;

interface Lift {
  primitive: number;
  direction: Vec3;
  height: number;
}

type Contact = [top: Touching, under: Touching];

const patchOf = ({ object, primitive }: Touching) => object.patchOf(primitive);

/** Positive if `a` goes on top: by priority, else a cut-out, else the smaller, as a label is. The file's order never decides. */
function compare(a: Patch, b: Patch, traits: MaterialTraits[]): number {
  const [ofA, ofB] = [traits[a.material], traits[b.material]];
  // Areas within about 0.3% count as equal, so that rounding does not decide.
  const size = ({ area }: Patch) => Math.round(256 * Math.log2(area));
  return (
    ofA?.priority - ofB?.priority ||
    Number(ofA?.isCutout) - Number(ofB?.isCutout) ||
    size(b) - size(a) ||
    ofA?.order - ofB?.order ||
    0
  );
}

export function layerContacts(
  list: PrimitiveList,
  pairs: [Touching, Touching][],
  traits: MaterialTraits[],
  viewDistance: number,
): void {
  const [top, under] = [new Polygon(list), new Polygon(list)];
  const byPatch = new Map<Patch, Contact[]>();
  for (const [a, b] of pairs) {
    const isAOnTop =
      (compare(patchOf(a), patchOf(b), traits) || under.read(b.primitive).area - top.read(a.primitive).area) >
      0;
    const contact: Contact = isAOnTop ? [a, b] : [b, a];
    if (!byPatch.get(patchOf(contact[0]))?.push(contact)) byPatch.set(patchOf(contact[0]), [contact]);
  }

  const faceAlike = ([a, b]: Contact) =>
    vec3.dot(top.read(a.primitive).normal, under.read(b.primitive).normal) > 0;

  function liftOf([{ primitive }, below]: Contact, isWoundInwards = false): Lift {
    top.read(primitive);
    under.read(below.primitive);
    const { normal } = isWoundInwards ? under : top;
    const large = top.area > under.area ? top : under;
    const small = large === top ? under : top;
    const upwards = Math.sign(vec3.dot(large.normal, normal)) * (large === under ? 1 : -1);
    let gap = Infinity;
    for (let k = 0; k < small.count; k++) gap = Math.min(gap, upwards * large.heightOf(small.points[k]));
    const height = CLEARANCE * (reachAlong(normal, top, under) + viewDistance) - gap;
    return { primitive, direction: [normal[0], normal[1], normal[2]], height };
  }

  // From the bottom up, so that each patch clears those below it where they have come to lie.
  for (const [patch, contacts] of [...byPatch].sort(([a], [b]) => compare(a, b, traits))) {
    const [[{ object, primitive }]] = contacts;
    if (recordKind(list.records, primitive) === KIND.SPHERE) {
      // A sphere's second point holds its radius.
      const radiusOf = (sphere: number) => top.read(sphere).points[1][0];
      const widest = Math.max(...contacts.map(([, below]) => radiusOf(below.primitive)));
      const reach = widest + vec3.length(top.points[0]) + viewDistance;
      const growth = widest + 2 * CLEARANCE * reach - radiusOf(primitive);
      list.moveCorners(primitive, (corner) => (corner === 1 ? [growth, 0, 0] : undefined));
      continue;
    }
    const isWhole = ([, below]: Contact) => patchOf(below) !== patch;
    // A cut-out that shows from both sides is a label on its wall, whichever way it was wound.
    const showsItsBack = (contact: Contact) =>
      !faceAlike(contact) && !traits[contact[1].object.material]?.isCutout;
    const isWoundInwards = traits[patch.material]?.isDecal && contacts.every(showsItsBack);
    const highest = new Map<number, Lift>();
    for (const contact of contacts.filter(isWhole)) {
      const lift = liftOf(contact, isWoundInwards);
      if (lift.height > (highest.get(lift.primitive)?.height ?? 0)) highest.set(lift.primitive, lift);
    }
    liftPatch(list, object, patch, [...highest.values()]);
    // Faces of one patch share their vertices, so the upper one must part from its neighbours.
    for (const contact of contacts.filter((own) => !isWhole(own))) {
      const { primitive, direction, height } = liftOf(contact);
      if (height > 0) list.moveCorners(primitive, () => vec3.scale([0, 0, 0], direction, height) as Vec3);
    }
  }
}

/** Moves vertices and not faces, so that the mesh stays watertight. */
function liftPatch(list: PrimitiveList, object: PlacedObject, patch: Patch, lifts: Lift[]): void {
  const shifts = new Map<number, Vec3>();
  for (let push = 0; push < PUSHES; push++) {
    for (const { primitive, direction, height } of lifts) {
      for (let corner = 0; corner < 3; corner++) {
        const vertex = object.vertexAt(primitive, corner);
        const shift = shifts.get(vertex) ?? [0, 0, 0];
        const lacking = height - vec3.dot(shift, direction);
        if (lacking > 0) shifts.set(vertex, vec3.scaleAndAdd(shift, shift, direction, lacking) as Vec3);
      }
    }
  }
  if (shifts.size === 0) return;
  for (const primitive of patch.primitives)
    list.moveCorners(primitive, (corner) => shifts.get(object.vertexAt(primitive, corner)));
}

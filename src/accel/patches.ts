import type { Vec3 } from '../scene/scene.ts';
import { KIND, RECORD_WORDS, recordKind } from './layout.ts';
import { primitiveArea, type PrimitiveList } from './primitives.ts';
import { asFloats } from './table.ts';

/** Corners that agree to this part of their object's size are one vertex, as at the seam of a generated sphere. */
const WELD_STEP = 2 ** -21;

/** A connected piece of an object's surface. */
export interface Patch {
  material: number;
  primitives: number[];
  area: number;
  /** Every edge is met in both directions. */
  isClosed: boolean;
}

/** The primitives of one object, which lie side by side in a list. */
export class PlacedObject {
  readonly start: number;
  readonly end: number;
  readonly material: number;
  /** How far along each axis its file's own rounding may have moved a point. */
  readonly rounding: Vec3;
  readonly #list: PrimitiveList;
  #topology?: { vertices: Uint32Array; patchOf: Patch[]; patches: Patch[] };

  /** It has the primitives from `start` to the list's present end. */
  constructor(list: PrimitiveList, start: number, material: number, rounding: Vec3) {
    this.#list = list;
    this.start = start;
    this.end = list.count;
    this.material = material;
    this.rounding = rounding;
  }

  get patches(): Patch[] {
    return this.#connected.patches;
  }

  patchOf(primitive: number): Patch {
    return this.#connected.patchOf[primitive - this.start];
  }

  /** A number that all corners at one place share. */
  vertexAt(primitive: number, corner: number): number {
    return this.#connected.vertices[3 * (primitive - this.start) + corner];
  }

  /** Follows a swap of a triangle's last two corners. */
  noteTurned(primitive: number): void {
    const at = 3 * (primitive - this.start);
    this.#connected.vertices.subarray(at + 1, at + 3).reverse();
  }

  /** Found at first need, since most objects are neither glass nor in touch with another. */
  get #connected() {
    return (this.#topology ??= this.#connect());
  }

  #connect() {
    const { records } = this.#list;
    const floats = asFloats(records);
    const vertices = weld(floats.subarray(this.start * RECORD_WORDS, this.end * RECORD_WORDS));
    const parents = vertices.map((_, corner) => corner);
    const rootOf = (vertex: number) => {
      while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
      return vertex;
    };
    vertices.forEach((vertex, corner) => (parents[rootOf(vertex)] = rootOf(vertices[corner - (corner % 3)])));

    // Each edge adds a hash of its ends, which the same edge in reverse takes away.
    const found = new Map<number, { patch: Patch; balance: number }>();
    const patchOf = Array.from({ length: this.end - this.start }, (_, own) => {
      const root = rootOf(vertices[3 * own]);
      if (!found.has(root))
        found.set(root, {
          patch: { material: this.material, primitives: [], area: 0, isClosed: false },
          balance: 0,
        });
      const entry = found.get(root)!;
      for (let k = 0; k < 3; k++) {
        const [from, to] = [vertices[3 * own + k], vertices[3 * own + ((k + 1) % 3)]];
        entry.balance = (entry.balance + hash(from, to, 0) - hash(to, from, 0)) | 0;
      }
      entry.patch.primitives.push(this.start + own);
      entry.patch.area += primitiveArea(records, floats, this.start + own);
      entry.patch.isClosed = entry.balance === 0 || recordKind(records, this.start + own) === KIND.SPHERE;
      return entry.patch;
    });
    return { vertices, patchOf, patches: [...found.values()].map(({ patch }) => patch) };
  }
}

function hash(x: number, y: number, z: number): number {
  let bits = Math.imul(x, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15) ^ y, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13) ^ z, 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** For each corner of these records, the first corner at its place. A Map would take seconds over a large mesh. */
function weld(floats: Float32Array): Uint32Array {
  const count = floats.length / 4;
  let size = 0;
  for (let at = 0; at < floats.length; at++)
    if (at % 4 < 3) size = Math.max(size, Math.abs(floats[at] - floats[at % 4]));
  const cell = (corner: number, axis: number) =>
    Math.round((floats[4 * corner + axis] - floats[axis]) / (WELD_STEP * size));

  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
  return new Uint32Array(count).map((_, corner) => {
    const [x, y, z] = [cell(corner, 0), cell(corner, 1), cell(corner, 2)];
    for (let slot = hash(x, y, z); ; slot++) {
      const other = slots[(slot &= slots.length - 1)];
      if (other < 0) return (slots[slot] = corner);
      if (cell(other, 0) === x && cell(other, 1) === y && cell(other, 2) === z) return other;
    }
  });
}

/** A triangle or a quad, read from its record. One is filled again and again, since there may be millions. */
export class Polygon {
  count = 3;
  readonly points = [0, 1, 2, 3].map((): Vec3 => [0, 0, 0]);
  readonly normal: Vec3 = [0, 0, 0];
  area = 0;
  readonly #records: Uint32Array;
  readonly #floats: Float32Array;

  constructor({ records }: { records: Uint32Array }) {
    this.#records = records;
    this.#floats = asFloats(records);
  }

  /** The points go round it counter-clockwise. */
  read(primitive: number): this {
    const { points, normal } = this;
    const floats = this.#floats;
    this.count = recordKind(this.#records, primitive) === KIND.QUAD ? 4 : 3;
    const last = points[this.count - 1];
    for (let axis = 0, at = primitive * RECORD_WORDS; axis < 3; axis++, at++) {
      points[0][axis] = floats[at];
      points[1][axis] = floats[at + 4];
      points[2][axis] = floats[at + 4] + floats[at + 8] - floats[at];
      last[axis] = floats[at + 8];
    }
    // Written out, since this is the loading's inner loop and gl-matrix meets arrays of many kinds.
    const first = points[0],
      second = points[1];
    const ux = second[0] - first[0],
      uy = second[1] - first[1],
      uz = second[2] - first[2];
    const vx = last[0] - first[0],
      vy = last[1] - first[1],
      vz = last[2] - first[2];
    const x = uy * vz - uz * vy,
      y = uz * vx - ux * vz,
      z = ux * vy - uy * vx;
    const length = Math.sqrt(x * x + y * y + z * z);
    normal[0] = x / length;
    normal[1] = y / length;
    normal[2] = z / length;
    this.area = this.count === 4 ? length : length / 2;
    return this;
  }

  /** Of a point above its plane. */
  heightOf(point: Vec3): number {
    let height = 0;
    for (let axis = 0; axis < 3; axis++) height += this.normal[axis] * (point[axis] - this.points[0][axis]);
    return height;
  }

  /** Whether a ray along +X from the point passes through it. */
  isAheadOf(point: Vec3): boolean {
    const { points, count, normal } = this;
    for (let k = 0; k < count; k++) {
      const [from, to] = [points[k], points[(k + 1) % count]];
      const side = (to[1] - from[1]) * (point[2] - from[2]) - (to[2] - from[2]) * (point[1] - from[1]);
      if (!(side * normal[0] > 0)) return false;
    }
    return this.heightOf(point) * normal[0] < 0;
  }
}

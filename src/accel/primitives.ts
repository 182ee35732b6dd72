import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../scene/scene.ts';
import { KIND, RECORD_WORDS, WORD, recordHeader, recordKind } from './layout.ts';
import { asFloats } from './table.ts';

/** The shader squares a primitive's area, and a float cannot hold the square of less. */
const MIN_AREA = 1e-18;

/** Collects primitives' records and boxes. Those that no ray could hit are left out. */
export class PrimitiveList {
  count = 0;
  readonly #records: Uint32Array;
  readonly #floats: Float32Array;
  readonly #boxes: Float32Array;

  constructor(capacity: number) {
    this.#records = new Uint32Array(capacity * RECORD_WORDS);
    this.#floats = asFloats(this.#records);
    this.#boxes = new Float32Array(capacity * 6);
  }

  get records(): Uint32Array {
    return this.#records.subarray(0, this.count * RECORD_WORDS);
  }

  get boxes(): Float32Array {
    return this.#boxes.subarray(0, this.count * 6);
  }

  addSphere(center: Vec3, radius: number, material: number): void {
    this.#add(KIND.SPHERE, material, center, [radius, 0, 0], [0, 0, 0], 0, 0);
  }

  addQuad(corner: Vec3, u: Vec3, v: Vec3, material: number): void {
    const along = (edge: Vec3) => vec3.add([0, 0, 0], corner, edge) as Vec3;
    this.#add(KIND.QUAD, material, corner, along(u), along(v), 0, 0);
  }

  addTriangle(
    a: Vec3,
    b: Vec3,
    c: Vec3,
    material: number,
    attributeRow: number,
    attributeFlags: number,
  ): void {
    this.#add(KIND.TRIANGLE, material, a, b, c, attributeRow, attributeFlags);
  }

  addInstance(translation: Vec3, material: number, transformIndex: number, box: number[]): void {
    const at = this.count * RECORD_WORDS;
    this.#records.fill(0, at, at + RECORD_WORDS);
    this.#floats.set(translation, at);
    this.#records[at + WORD.header] = recordHeader(KIND.INSTANCE, transformIndex);
    this.#records[at + WORD.material] = material;
    this.#boxes.set(box, 6 * this.count);
    if (box.every((side) => Number.isFinite(Math.fround(side)))) this.count++;
  }

  /** Reverses a triangle's winding, and returns its row of attributes. */
  turnTriangle(index: number): number {
    const at = index * RECORD_WORDS;
    const second = this.#records.slice(at + 4, at + 7);
    this.#records.copyWithin(at + 4, at + 8, at + 11).set(second, at + 8);
    return this.#records[at + WORD.row];
  }

  moveCorners(index: number, shiftOf: (corner: number) => Vec3 | undefined): void {
    for (let corner = 0; corner < 3; corner++)
      shiftOf(corner)?.forEach(
        (step, axis) => (this.#floats[index * RECORD_WORDS + 4 * corner + axis] += step),
      );
    this.#fitBox(index);
  }

  #fitBox(index: number): void {
    const at = index * RECORD_WORDS;
    const kind = recordKind(this.#records, index);
    const floats = this.#floats;
    const radius = floats[at + 4];
    for (let axis = 0; axis < 3; axis++) {
      const [p, q, r] = [floats[at + axis], floats[at + 4 + axis], floats[at + 8 + axis]];
      const fourth = kind === KIND.QUAD ? q + r - p : p;
      this.#boxes[6 * index + axis] = kind === KIND.SPHERE ? p - radius : Math.min(p, q, r, fourth);
      this.#boxes[6 * index + axis + 3] = kind === KIND.SPHERE ? p + radius : Math.max(p, q, r, fourth);
    }
  }

  #add(kind: number, material: number, a: Vec3, b: Vec3, c: Vec3, row: number, flags: number): void {
    const at = this.count * RECORD_WORDS;
    const floats = this.#floats;
    for (let axis = 0; axis < 3; axis++) {
      floats[at + axis] = a[axis];
      floats[at + 4 + axis] = b[axis];
      floats[at + 8 + axis] = c[axis];
    }
    this.#records[at + WORD.header] = recordHeader(kind, material);
    this.#records[at + WORD.row] = row;
    this.#records[at + WORD.flags] = flags;
    this.#fitBox(this.count);
    const area = primitiveArea(this.#records, floats, this.count);
    if (area > MIN_AREA && area < Infinity) this.count++;
  }
}

/** `floats` is a view of `records`. */
export function primitiveArea(records: Uint32Array, floats: Float32Array, index: number): number {
  const at = index * RECORD_WORDS;
  const kind = recordKind(records, index);
  if (kind === KIND.SPHERE) return 4 * Math.PI * floats[at + 4] ** 2;
  const edge = (point: number, axis: number) => floats[at + 4 * point + axis] - floats[at + axis];
  const normal = (i: number, j: number) => edge(1, i) * edge(2, j) - edge(1, j) * edge(2, i);
  const parallelogram = Math.sqrt(normal(1, 2) ** 2 + normal(2, 0) ** 2 + normal(0, 1) ** 2);
  return kind === KIND.QUAD ? parallelogram : parallelogram / 2;
}

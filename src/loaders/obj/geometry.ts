import { checkLimit } from '../limits.ts';
import { toFractions } from '../polygons/appearance.ts';
import { NumberList } from '../polygons/number-list.ts';
import type { Attribute, Polygons } from '../polygons/vertices.ts';
import type { Scanner } from '../polygons/scanner.ts';

const NONE = -1;
const LARGEST_INDEX = 2 ** 31 - 1;

/** The `vt` or `vn` statements, and which of them each corner uses. */
class CornerValues {
  readonly #values = new NumberList(Float32Array);
  readonly #indices = new NumberList(Int32Array);
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  readValue(scanner: Scanner): void {
    for (let k = 0; k < this.#size; k++) this.#values.push(scanner.hasWord() ? scanner.number() : 0);
  }

  readIndex(scanner: Scanner, corner: number): void {
    const index = fromZero(scanner.number(), this.#values.length / this.#size);
    if (index === NONE) return;
    this.#indices.padTo(corner, NONE);
    this.#indices.push(index);
  }

  /** Whether a face uses one that the file never gives. */
  get hasStrays(): boolean {
    return this.#indices.view().some((index) => index * this.#size >= this.#values.length);
  }

  finish(cornerCount: number): Attribute | undefined {
    if (this.#indices.length === 0) return undefined;
    this.#indices.padTo(cornerCount, NONE);
    return { values: this.#values.view(), indices: this.#indices.view() };
  }
}

/** Gathers the vertices and faces of an OBJ file. */
export class Geometry {
  readonly uvs = new CornerValues(2);
  readonly normals = new CornerValues(3);
  readonly #positions = new NumberList(Float64Array);
  readonly #colors = new NumberList(Float32Array);
  readonly #corners = new NumberList(Int32Array);
  readonly #sizes = new NumberList(Int32Array);
  readonly #groups = new NumberList(Int32Array);
  /** A face may come before its vertices, so only the end of the file shows this to be too high. */
  readonly #highest = { index: NONE, line: 0 };
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
  }

  /** After x, y and z comes a weight that only curves use, or else a colour. */
  readVertex(scanner: Scanner): void {
    const next = () => (scanner.hasWord() ? scanner.number() : NaN);
    const start = this.#positions.length;
    checkLimit(this.#path, start / 3 + 1, 'vertices', 'vertices or more');
    for (let axis = 0; axis < 3; axis++) this.#positions.push(next());
    if (!scanner.hasWord()) return;
    const color = [next(), next(), next()];
    if (color.some(Number.isNaN)) return;
    this.#colors.padTo(start, NaN);
    for (const channel of color) this.#colors.push(channel);
  }

  readFace(scanner: Scanner, group: number): void {
    const first = this.#corners.length;
    while (scanner.hasWord()) {
      const corner = this.#corners.length;
      this.#corners.push(this.#readPositionIndex(scanner));
      if (scanner.takeSlash()) this.uvs.readIndex(scanner, corner);
      if (scanner.takeSlash()) this.normals.readIndex(scanner, corner);
      scanner.takeSlash();
    }
    this.#sizes.push(this.#corners.length - first);
    this.#groups.push(group);
    checkLimit(this.#path, this.#corners.length - 2 * this.#sizes.length, 'triangles', 'triangles or more');
  }

  finish(): Polygons {
    const { index, line } = this.#highest;
    const vertexCount = this.#positions.length / 3;
    if (index >= vertexCount)
      throw new Error(`line ${line}: a face uses vertex ${index + 1}, but there are ${vertexCount} vertices`);
    return {
      positions: this.#positions.view(),
      corners: this.#corners.view(),
      sizes: this.#sizes.view(),
      groups: this.#groups.view(),
      uvs: this.uvs.finish(this.#corners.length),
      normals: this.normals.finish(this.#corners.length),
      colors: this.#colors.length > 0 ? { values: toFractions(this.#colors.view()) } : undefined,
    };
  }

  #readPositionIndex(scanner: Scanner): number {
    const written = scanner.number();
    const index = fromZero(written, this.#positions.length / 3);
    if (index === NONE) {
      const found = Number.isNaN(written) ? 'a word that is not a number' : `vertex ${written}`;
      throw new Error(
        `line ${scanner.line}: a face uses ${found}, but vertices count up from 1 or back from -1`,
      );
    }
    if (index > this.#highest.index) {
      this.#highest.index = index;
      this.#highest.line = scanner.line;
    }
    return index;
  }
}

/** OBJ counts up from 1, or back from the `count` read so far. */
function fromZero(written: number, count: number): number {
  const index = written < 0 ? count + written : written - 1;
  return Number.isInteger(index) && index >= 0 && index <= LARGEST_INDEX ? index : NONE;
}

import { NumberList } from '../polygons/number-list.ts';
import type { Polygons } from '../polygons/vertices.ts';
import { Colors, listColumn } from './columns.ts';
import type { Element } from './header.ts';
import { EndOfBody, forEachRecord, type Cursor, type RecordValues } from './records.ts';

const INDEX_LISTS = ['vertex_indices', 'vertex_index'];
/** −1, signed or not. */
const STRIP_RESTARTS = [-1, 2 ** 32 - 1];

/** Gathers polygons and triangle strips. A file may have both. */
export class FaceList {
  readonly #corners = new NumberList(Int32Array);
  readonly #sizes = new NumberList(Int32Array);
  readonly #groups = new NumberList(Int32Array);
  readonly #uvs = new NumberList(Float32Array);
  #colors?: { values?: Float32Array; firstFace: number };
  readonly #vertexCount: number;

  constructor(vertexCount: number) {
    this.#vertexCount = vertexCount;
  }

  /** A polygon may bring its own colour, its corners' UVs and the number of its texture. Returns how many it found. */
  readPolygons(element: Element, cursor: Cursor): number {
    const indexColumn = indexColumnOf(element);
    const uvColumn = listColumn(element, ['texcoord']);
    const textureColumn = element.properties.findIndex(({ name }) => name === 'texnumber');
    const colors = new Colors(element);
    const firstFace = this.#sizes.length;
    const add = (record: RecordValues) => {
      const list = record.lists[indexColumn];
      if (uvColumn >= 0 && record.lists[uvColumn].length === 2 * list.length) {
        this.#uvs.padTo(2 * this.#corners.length, 0);
        for (let k = 0; k < 2 * list.length; k++) this.#uvs.push(record.lists[uvColumn].get(k));
      }
      if (textureColumn >= 0) {
        this.#groups.padTo(this.#sizes.length, 0);
        this.#groups.push(record.scalars[textureColumn]);
      }
      for (let k = 0; k < list.length; k++) this.#addCorner(list.get(k));
      this.#sizes.push(list.length);
      colors.add(record);
    };
    try {
      forEachRecord(element, cursor, add);
    } catch (error) {
      if (!(error instanceof EndOfBody)) throw error;
    }
    this.#colors = { values: colors.fractions(), firstFace };
    return this.#sizes.length - firstFace;
  }

  readStrips(element: Element, cursor: Cursor): void {
    const indexColumn = indexColumnOf(element);
    forEachRecord(element, cursor, ({ lists }) => {
      let length = 0;
      lists[indexColumn].view().forEach((c, i, strip) => {
        length = STRIP_RESTARTS.includes(c) ? 0 : length + 1;
        if (length < 3) return;
        const [a, b] = length % 2 ? [strip[i - 2], strip[i - 1]] : [strip[i - 1], strip[i - 2]];
        // A repeated vertex only joins two strips.
        if (a === b || b === c || c === a) return;
        for (const vertex of [a, b, c]) this.#addCorner(vertex);
        this.#sizes.push(3);
      });
    });
  }

  finish(): Omit<Polygons, 'positions'> {
    const [corners, sizes] = [this.#corners.view(), this.#sizes.view()];
    const faces: Omit<Polygons, 'positions'> = { corners, sizes, groups: this.#groups.view() };
    if (this.#uvs.length > 0)
      faces.uvs = { values: this.#uvs.view(), indices: corners.map((_, corner) => corner) };
    if (this.#colors?.values) {
      const { values, firstFace } = this.#colors;
      const indices = new Int32Array(corners.length);
      let first = 0;
      sizes.forEach((size, face) => indices.fill(face - firstFace, first, (first += size)));
      faces.colors = { values, indices };
    }
    return faces;
  }

  #addCorner(vertex: number): void {
    if (!(Number.isInteger(vertex) && vertex >= 0 && vertex < this.#vertexCount))
      throw new Error(
        `a face uses vertex ${vertex}, but the vertices run from 0 to ${this.#vertexCount - 1}`,
      );
    this.#corners.push(vertex);
  }
}

function indexColumnOf(element: Element): number {
  const column = listColumn(element, INDEX_LISTS);
  if (column < 0)
    throw new Error(`its element "${element.name}" has no list named ${INDEX_LISTS.join(' or ')}`);
  return column;
}

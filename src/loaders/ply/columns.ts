import { toFractions } from '../polygons/appearance.ts';
import { NumberList } from '../polygons/number-list.ts';
import type { Element } from './header.ts';
import type { RecordValues } from './records.ts';

/** What exporters call each vector's components. */
const SPELLINGS = {
  positions: ['x y z'],
  normals: ['nx ny nz', 'normal_x normal_y normal_z'],
  uvs: ['s t', 'u v', 'texture_u texture_v', 'texture_s texture_t'],
  colors: ['red green blue', 'diffuse_red diffuse_green diffuse_blue', 'r g b'],
};

/** Collects one kind of vector from an element's records. It stays empty if the element has none. */
export class Vectors<Values extends Float32Array | Float64Array> extends NumberList<Values> {
  readonly columns: number[];

  constructor({ properties }: Element, kind: keyof typeof SPELLINGS, Type: new (length: number) => Values) {
    super(Type);
    const columnOf = (wanted: string) =>
      properties.findIndex(({ name, countType }) => name === wanted && !countType);
    const candidates = SPELLINGS[kind].map((names) => names.split(' ').map(columnOf));
    this.columns = candidates.find((columns) => !columns.includes(-1)) ?? [];
  }

  add({ scalars }: RecordValues): void {
    for (const column of this.columns) this.push(scalars[column]);
  }
}

export class Colors extends Vectors<Float32Array> {
  readonly #size?: number;

  constructor(element: Element) {
    super(element, 'colors', Float32Array);
    this.#size = element.properties[this.columns[0]]?.type.size;
  }

  /** From 0 to 1, or nothing if the element has no colours. */
  fractions(): Float32Array | undefined {
    if (this.length === 0) return undefined;
    const values = this.view();
    // Wider integers often hold bytes all the same.
    const isDeep = this.#size === 2 && values.some((value) => value > 255);
    return toFractions(values, isDeep ? 65535 : this.#size === 1 ? 255 : undefined);
  }
}

/** The place of the first list that has one of these names, or −1. */
export function listColumn({ properties }: Element, names: string[]): number {
  return properties.findIndex(({ name, countType }) => countType && names.includes(name));
}

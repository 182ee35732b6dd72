import type { Rgb, Vec3 } from '../../scene/scene.ts';
import { rgbOfSpectrum, type Use } from './spectra.ts';
import { Fault, type Values } from './statements.ts';

export const isStrings = (values?: Values): values is string[] => Array.isArray(values);

/** A statement's named values, such as `"float radius" 2`. */
export class Parameters {
  readonly #all = new Map<string, { name: string; type: string; values: Values }>();

  constructor(lists: Values[]) {
    for (let at = 0; at < lists.length; at += 2) {
      const [label, values] = [lists[at], lists[at + 1]];
      const [type, name] = isStrings(label) ? label[0].trim().split(/\s+/) : [];
      if (!name)
        throw new Fault(`expected a type and a name in quotes, such as "float radius", found ${label[0]}`);
      if (!values) throw new Fault(`"${type} ${name}" has no value`);
      this.#all.set(name, { name, type, values });
    }
  }

  get entries() {
    return this.#all.values();
  }

  has(name: string): boolean {
    return this.#all.has(name);
  }

  /** Their count is a multiple of `step`. */
  numbers(name: string, step = 1): Float64Array | undefined {
    const values = this.#all.get(name)?.values;
    if (isStrings(values)) throw new Fault(`"${name}": expected numbers, found "${values[0]}"`);
    if (values && (values.length === 0 || values.length % step > 0))
      throw new Fault(
        `"${name}": expected ${step > 1 ? `a multiple of ${step} numbers` : 'a number'}, found ${values.length}`,
      );
    return values;
  }

  number(name: string, fallback: number): number {
    return this.numbers(name)?.[0] ?? fallback;
  }

  point(name: string, fallback: Vec3): Vec3 {
    return [...(this.numbers(name, 3)?.subarray(0, 3) ?? fallback)] as Vec3;
  }

  strings(name: string): string[] {
    const values = this.#all.get(name)?.values ?? [];
    if (!isStrings(values)) throw new Fault(`"${name}": expected a string`);
    return values;
  }

  string(name: string, fallback = ''): string {
    return this.strings(name)[0] ?? fallback;
  }

  flag(name: string, fallback: boolean): boolean {
    return this.string(name, String(fallback)) === 'true';
  }

  textureName(name: string): string | undefined {
    return this.#all.get(name)?.type === 'texture' ? this.string(name) : undefined;
  }

  rgb(name: string, fallback: number | Rgb, use: Use = 'surface'): Rgb {
    const { type, values } = this.#all.get(name) ?? {};
    const given =
      !type || !values
        ? fallback
        : rgbOfSpectrum(type, isStrings(values) ? values[0] : this.numbers(name)!, use);
    return typeof given === 'number' ? [given, given, given] : given;
  }
}

import { clamp } from '../../core/clamp.ts';
import type { Rgb } from '../../scene/scene.ts';
import { Scanner } from '../polygons/scanner.ts';
import { decodeBytewise, narrowText } from '../text.ts';

/** One `newmtl` and what follows it. */
export class MtlEntry {
  /** By keyword, in lower case. */
  readonly statements = new Map<string, string>();
  readonly name: string;
  /** Of its library. */
  readonly path: string;
  /** Blender writes its own material's settings under the old keywords, with other meanings. */
  readonly isFromBlender: boolean;

  constructor(name: string, path: string, isFromBlender: boolean) {
    this.name = name;
    this.path = path;
    this.isFromBlender = isFromBlender;
  }

  /** Held between 0 and `most`. */
  number(keyword: string, most = 1): number | undefined {
    return this.#numbers(keyword, most)[0];
  }

  /** One number is a grey. */
  color(keyword: string, most = 1): Rgb | undefined {
    const [red, green = red, blue = red] = this.#numbers(keyword, most);
    return red === undefined ? undefined : [red, green, blue];
  }

  #numbers(keyword: string, most: number): number[] {
    const words = this.statements.get(keyword)?.split('#')[0].match(/\S+/g) ?? [];
    return words
      .map(parseDecimal)
      .filter(Number.isFinite)
      .map((value) => clamp(value, 0, most));
  }
}

/** The decimal mark may be a comma. */
export function parseDecimal(word: string): number {
  return Number(word.replace(/,$/, '').replace(',', '.'));
}

export function readMtl(file: Uint8Array, path: string): MtlEntry[] {
  const bytes = narrowText(file);
  const isFromBlender = /^#\s*Blender/m.test(decodeBytewise(bytes.subarray(0, 256)));
  const entries: MtlEntry[] = [];
  for (const scanner = new Scanner(bytes); scanner.seekWord(); scanner.skipLine()) {
    const keyword = scanner.keyword();
    if (keyword === 'newmtl') entries.push(new MtlEntry(scanner.rest(), path, isFromBlender));
    else entries.at(-1)?.statements.set(keyword, scanner.rest());
  }
  return entries;
}

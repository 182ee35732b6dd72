import { clamp } from '../../core/clamp.ts';
import { decodeSrgb } from '../../core/image.ts';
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
  /** Rhino writes the sRGB colours of its picker, and a white highlight beside any of them. */
  readonly isFromRhino: boolean;

  constructor(name: string, path: string, writer?: Writer) {
    this.name = name;
    this.path = path;
    this.isFromBlender = writer === 'Blender';
    this.isFromRhino = writer === 'Rhino';
  }

  /** Held between 0 and `most`. */
  number(keyword: string, most = 1): number | undefined {
    return this.#numbers(keyword, most)[0];
  }

  /** One number is a grey. */
  color(keyword: string, most = 1): Rgb | undefined {
    const [red, green = red, blue = red] = this.#numbers(keyword, most);
    if (red === undefined) return undefined;
    return this.isFromRhino ? ([red, green, blue].map(decodeSrgb) as Rgb) : [red, green, blue];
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

type Writer = 'Blender' | 'Rhino';

/** By the comment that opens an OBJ or MTL file. */
export function writerOf(file: Uint8Array): Writer | undefined {
  return /^#\s*(Blender|Rhino)/m.exec(decodeBytewise(narrowText(file.subarray(0, 512))))?.[1] as
    Writer | undefined;
}

export function readMtl(file: Uint8Array, path: string): MtlEntry[] {
  const bytes = narrowText(file);
  const writer = writerOf(file);
  const entries: MtlEntry[] = [];
  for (const scanner = new Scanner(bytes); scanner.seekWord(); scanner.skipLine()) {
    const keyword = scanner.keyword();
    if (keyword === 'newmtl') entries.push(new MtlEntry(scanner.rest(), path, writer));
    else entries.at(-1)?.statements.set(keyword, scanner.rest());
  }
  return entries;
}

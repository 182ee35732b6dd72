import type { Type, Value } from './types.ts';

/** What a name stands for. */
export type Meaning = { value: Value; type?: undefined } | { type: Type; value?: undefined };

/** What a reader of one declaration needs of the rest of its file. */
export interface Globals {
  /** A name of this file, as the compiler sees it. */
  rename(name: string): string;
  find(name: string): Meaning | undefined;
  hasFunction(name: string): boolean;
  call(name: string, values: Value[], isHlsl: boolean): Value;
  undeclared(name: string): Error;
}

/** The names of nested blocks. */
export class Scope {
  readonly globals: Globals;
  readonly #blocks: Map<string, Meaning>[];

  constructor(globals: Globals, outermost = new Map<string, Meaning>()) {
    this.globals = globals;
    this.#blocks = [outermost];
  }

  find(name: string): Meaning | undefined {
    return this.#blocks.findLast((block) => block.has(name))?.get(name) ?? this.globals.find(name);
  }

  declare(name: string, meaning: Meaning): void {
    this.#blocks.at(-1)!.set(name, meaning);
  }

  within<T>(read: () => T): T {
    this.#blocks.push(new Map());
    const result = read();
    this.#blocks.pop();
    return result;
  }
}

import type { ProgramInfo } from 'twgl.js';
import type { Context } from './context.ts';
import { startLink } from './link.ts';

/** More than any view draws with at once. Drivers keep megabytes for each. */
export const MAX_PROGRAMS = 32;

/** Half a frame at 60 Hz. */
const POLL_MILLISECONDS = 8;

/** A fragment shader that is known to compile. It stays valid for as long as its device does. */
export interface Program {
  readonly source: string;
}

/** Compiles fragment shaders, in the background where the browser can, and keeps those used last. */
export class ProgramCache {
  readonly #context: Context;
  /** By source, the least recently used first. */
  readonly #linked = new Map<string, ProgramInfo>();
  readonly #compiling = new Map<string, Promise<void>>();

  constructor(context: Context) {
    this.#context = context;
  }

  get isCompiling(): boolean {
    return this.#compiling.size > 0;
  }

  async get(source: string): Promise<Program> {
    this.#context.assertAlive();
    if (!this.#linked.has(source) && !this.#compiling.has(source)) {
      const compiled = this.#compile(source).finally(() => this.#compiling.delete(source));
      this.#compiling.set(source, compiled);
    }
    await this.#compiling.get(source);
    return { source };
  }

  /** For a draw. A program that was dropped while somebody held it is compiled again, which blocks. */
  use({ source }: Program): ProgramInfo {
    const info = this.#linked.get(source) ?? startLink(this.#context.gl, source).finish();
    this.#keep(source, info);
    return info;
  }

  dispose(): void {
    this.#context.gl.useProgram(null); // The current program would outlive its deletion.
    this.#trimTo(0);
  }

  async #compile(source: string): Promise<void> {
    const link = startLink(this.#context.gl, source);
    try {
      do {
        await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
        this.#context.assertAlive();
      } while (link.isBusy());
    } catch (error) {
      link.dispose();
      throw error;
    }
    if (this.#linked.has(source))
      link.dispose(); // A draw could not wait for it.
    else this.#keep(source, link.finish());
  }

  #keep(source: string, info: ProgramInfo): void {
    this.#linked.delete(source);
    this.#linked.set(source, info);
    this.#trimTo(MAX_PROGRAMS);
  }

  #trimTo(count: number): void {
    for (const [source, { program }] of this.#linked) {
      if (this.#linked.size <= count) return;
      this.#context.gl.deleteProgram(program);
      this.#linked.delete(source);
    }
  }
}

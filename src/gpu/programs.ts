import { createProgramAsync, createProgramInfoFromProgram, type ProgramInfo } from 'twgl.js';
import { DeviceError, messageOf } from '../core/errors.ts';
import { shaderSource } from './shader-source.ts';

export type Program = ProgramInfo;

export class ShaderError extends DeviceError {
  override name = 'ShaderError';
  /** The compiler's own lines, such as `ERROR: 0:12: 'x' : undeclared identifier`. */
  readonly diagnostics: string[];

  constructor(log: string) {
    const diagnostics = [...new Set(log.match(/^ERROR: .*$/gm))];
    super(`A shader did not compile: ${diagnostics.join('\n') || log.split('\n')[0]}`);
    this.diagnostics = diagnostics;
  }
}

/** twgl weaves the log into a listing of the source, and drops all but one error of each line. */
function compilerLog(gl: WebGL2RenderingContext, fragmentSource: string): string {
  const shader = gl.createShader(gl.FRAGMENT_SHADER);
  if (!shader) return '';
  gl.shaderSource(shader, fragmentSource);
  gl.compileShader(shader);
  const log = gl.getShaderInfoLog(shader) ?? '';
  gl.deleteShader(shader);
  return log;
}

/** Compiles each fragment shader once, in the background where the browser can. */
export class ProgramCache {
  readonly #gl: WebGL2RenderingContext;
  readonly #programs = new Map<string, Promise<Program>>();

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
  }

  get(fragmentSource: string): Promise<Program> {
    const program = this.#programs.get(fragmentSource) ?? this.#compile(fragmentSource);
    this.#programs.set(fragmentSource, program);
    return program;
  }

  dispose(): void {
    for (const pending of this.#programs.values()) {
      pending.then(
        ({ program }) => this.#gl.deleteProgram(program),
        () => {}, // A program that failed to compile left nothing to free.
      );
    }
    this.#programs.clear();
  }

  async #compile(fragmentSource: string): Promise<Program> {
    const gl = this.#gl;
    const sources = [shaderSource('passes/cover.vert.glsl'), fragmentSource];
    const program = await createProgramAsync(gl, sources, { errorCallback: () => {} }).catch(
      (log: unknown) => {
        throw new ShaderError(compilerLog(gl, fragmentSource) || messageOf(log));
      },
    );
    // Marked for deletion now, the shaders go when their program does.
    for (const shader of gl.getAttachedShaders(program) ?? []) gl.deleteShader(shader);
    return createProgramInfoFromProgram(gl, program);
  }
}

import { createProgramInfoFromProgram, type ProgramInfo } from 'twgl.js';
import { DeviceError } from '../core/errors.ts';
import { ContextLostError } from './context.ts';
import { shaderSource } from './shader-source.ts';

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

/** A program that the driver is compiling. twgl's `createProgramAsync` never settles if the context is lost. */
export class Link {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: WebGLProgram;
  readonly #shaders: WebGLShader[] = [];

  constructor(gl: WebGL2RenderingContext, fragmentSource: string) {
    this.#gl = gl;
    this.#program = gl.createProgram();
    this.#attach(gl.VERTEX_SHADER, shaderSource('passes/cover.vert.glsl'));
    this.#attach(gl.FRAGMENT_SHADER, fragmentSource);
    gl.linkProgram(this.#program);
  }

  /** Whether `finish` would block, as far as the browser tells. */
  get isBusy(): boolean {
    const parallel = this.#gl.getExtension('KHR_parallel_shader_compile');
    return (
      !!parallel && this.#gl.getProgramParameter(this.#program, parallel.COMPLETION_STATUS_KHR) === false
    );
  }

  finish(): ProgramInfo {
    const gl = this.#gl;
    if (gl.getProgramParameter(this.#program, gl.LINK_STATUS)) {
      this.#deleteShaders();
      return createProgramInfoFromProgram(gl, this.#program);
    }
    const log =
      this.#shaders.map((shader) => gl.getShaderInfoLog(shader)).join('') ||
      gl.getProgramInfoLog(this.#program);
    this.dispose();
    throw gl.isContextLost() ? new ContextLostError() : new ShaderError(log ?? '');
  }

  dispose(): void {
    this.#deleteShaders();
    this.#gl.deleteProgram(this.#program);
  }

  /** Only marks them: they go when their program does. */
  #deleteShaders(): void {
    for (const shader of this.#shaders) this.#gl.deleteShader(shader);
  }

  #attach(type: GLenum, source: string): void {
    const gl = this.#gl;
    const shader = gl.createShader(type);
    if (!shader || gl.isContextLost()) throw new ContextLostError();
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(this.#program, shader);
    this.#shaders.push(shader);
  }
}

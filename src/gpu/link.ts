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

/** Starts to compile a program. twgl's `createProgramAsync` never settles if the context is lost. */
export function startLink(gl: WebGL2RenderingContext, fragmentSource: string) {
  const program = gl.createProgram();
  const attach = (type: GLenum, source: string) => {
    const shader = gl.createShader(type);
    if (!shader || gl.isContextLost()) throw new ContextLostError();
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return shader;
  };
  const vertexSource = shaderSource('passes/cover.vert.glsl');
  const shaders = [attach(gl.VERTEX_SHADER, vertexSource), attach(gl.FRAGMENT_SHADER, fragmentSource)];
  gl.linkProgram(program);

  /** Only marks them: they go when their program does. */
  const deleteShaders = () => shaders.forEach((shader) => gl.deleteShader(shader));
  const dispose = () => {
    deleteShaders();
    gl.deleteProgram(program);
  };
  return {
    dispose,
    /** Whether `finish` would block, as far as the browser tells. */
    isBusy(): boolean {
      const parallel = gl.getExtension('KHR_parallel_shader_compile');
      return !!parallel && gl.getProgramParameter(program, parallel.COMPLETION_STATUS_KHR) === false;
    },
    finish(): ProgramInfo {
      if (gl.getProgramParameter(program, gl.LINK_STATUS)) {
        deleteShaders();
        return createProgramInfoFromProgram(gl, program);
      }
      const log =
        shaders.map((shader) => gl.getShaderInfoLog(shader)).join('') || gl.getProgramInfoLog(program);
      dispose();
      throw gl.isContextLost() ? new ContextLostError() : new ShaderError(log ?? '');
    },
  };
}

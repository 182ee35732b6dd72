import { setUniforms } from 'twgl.js';
import { DeviceError } from '../core/errors.ts';
import { nextTask } from '../core/tasks.ts';
import { ContextLostError } from './context.ts';
import { ProgramCache, type Program } from './programs.ts';
import { Target } from './target.ts';

/** In pixels, from the bottom left corner. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Uniforms = Record<string, unknown>;

const CONTEXT_OPTIONS: WebGLContextAttributes = {
  alpha: false,
  antialias: false,
  depth: false,
  powerPreference: 'high-performance',
  preserveDrawingBuffer: true,
};

function rendererName(gl: WebGL2RenderingContext): string {
  const name = gl.getParameter(gl.RENDERER) as string;
  // Chromium and Safari keep the real name behind an extension that Firefox warns about.
  const details = name.startsWith('WebKit') ? gl.getExtension('WEBGL_debug_renderer_info') : null;
  return details ? (gl.getParameter(details.UNMASKED_RENDERER_WEBGL) as string) : name;
}

/** A WebGL2 context that draws fragment shaders over rectangles. */
export class Device {
  readonly gl: WebGL2RenderingContext;
  readonly name: string;
  /** The longest side of a texture or a picture. */
  readonly maxSize: number;
  /** Another renderer keeps the thread and the GPU busy too. */
  isShared = false;
  readonly #programs = new ProgramCache(this);
  readonly #life = new AbortController();
  #wasLost = false;
  #lag = 0;

  constructor(canvas: HTMLCanvasElement | OffscreenCanvas) {
    const gl = canvas.getContext('webgl2', CONTEXT_OPTIONS) as WebGL2RenderingContext | null;
    if (!gl) {
      throw new DeviceError(
        'This browser has no WebGL2. Turn on graphics acceleration in its settings, or use a current Chrome, Edge, Firefox or Safari.',
      );
    }
    if (!gl.getExtension('EXT_color_buffer_float')) {
      if (gl.isContextLost()) throw new ContextLostError();
      throw new DeviceError(
        'This device cannot draw into float textures (EXT_color_buffer_float). Update the browser and the graphics driver, or use another device.',
      );
    }
    this.gl = gl;
    this.name = rendererName(gl);
    const viewport = gl.getParameter(gl.MAX_VIEWPORT_DIMS) as Int32Array;
    this.maxSize = Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE) as number, ...viewport);
    canvas.addEventListener('webglcontextlost', () => (this.#wasLost = true), { signal: this.#life.signal });
  }

  /** Stays true when the browser restores the context, since nothing that was made before comes back. */
  get isLost(): boolean {
    return this.#wasLost || this.gl.isContextLost();
  }

  get isCompiling(): boolean {
    return this.#programs.isCompiling;
  }

  program(fragmentSource: string): Promise<Program> {
    return this.#programs.get(fragmentSource);
  }

  createTarget(width: number, height: number, format?: 'float' | 'byte', layers?: readonly string[]): Target {
    this.assertAlive();
    if (Math.max(width, height) > this.maxSize) {
      throw new DeviceError(
        `${width}×${height} is too large: this device allows ${this.maxSize} pixels a side.`,
      );
    }
    return new Target(this, width, height, format, layers);
  }

  /** Queues a draw into `target`, or into the canvas if that is null. */
  draw(program: Program, uniforms: Uniforms, target: Target | null, region?: Rect): void {
    const { gl } = this;
    this.assertAlive();
    const info = this.#programs.use(program);
    if (target) target.bind();
    else gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    const whole = target ?? { width: gl.drawingBufferWidth, height: gl.drawingBufferHeight };
    const { x, y, width, height } = region ?? { x: 0, y: 0, width: whole.width, height: whole.height };
    gl.viewport(x, y, width, height);
    gl.useProgram(info.program);
    setUniforms(info, uniforms);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  /** Resolves once all queued work is done, without blocking the thread. */
  async idle(): Promise<void> {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    do await nextTask();
    while (fence && !this.isLost && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED);
    gl.deleteSync(fence);
    this.assertAlive();
  }

  /** The milliseconds that any wait for a shared device may take, even for no work: the longest of late. */
  async lag(): Promise<number> {
    if (!this.isShared) return 0;
    const start = performance.now();
    await this.idle();
    return (this.#lag = Math.max(performance.now() - start, this.#lag / 2));
  }

  assertAlive(): void {
    if (this.isLost) throw new ContextLostError();
    if (this.#life.signal.aborted) throw new DeviceError('The graphics device has been disposed of.');
  }

  dispose(): void {
    this.#life.abort();
    this.#programs.dispose();
  }
}

import { createFramebufferInfo, type FramebufferInfo } from 'twgl.js';
import { hasStorage, NoRoomForTargetError } from './allocation.ts';
import type { Context } from './context.ts';

/** A texture to draw into, of four floats or four bytes per pixel in each layer. Its first row is the bottom one. */
export class Target {
  readonly width: number;
  readonly height: number;
  /** Their names, in the order of a shader's outputs. */
  readonly layers: readonly string[];
  readonly #context: Context;
  readonly #gl: WebGL2RenderingContext;
  readonly #info: FramebufferInfo;
  readonly #isFloat: boolean;

  constructor(
    context: Context,
    width: number,
    height: number,
    format: 'float' | 'byte' = 'float',
    layers: readonly string[] = ['sums'],
  ) {
    const { gl } = context;
    this.width = width;
    this.height = height;
    this.layers = layers;
    this.#context = context;
    this.#gl = gl;
    this.#isFloat = format === 'float';
    const internalFormat = this.#isFloat ? gl.RGBA32F : gl.RGBA8;
    const attachment = { internalFormat, minMag: gl.NEAREST, auto: false };
    this.#info = createFramebufferInfo(
      gl,
      layers.map(() => attachment),
      width,
      height,
    );
    if (!hasStorage(gl)) {
      this.dispose();
      context.assertAlive();
      throw new NoRoomForTargetError(this);
    }
  }

  get texture(): WebGLTexture {
    return this.#info.attachments[0];
  }

  textureOf(layer: string): WebGLTexture | undefined {
    return this.#info.attachments[this.layers.indexOf(layer)];
  }

  bind(): void {
    this.#gl.bindFramebuffer(this.#gl.FRAMEBUFFER, this.#info.framebuffer);
  }

  clear(): void {
    this.bind();
    this.layers.forEach((_, index) => this.#gl.clearBufferfv(this.#gl.COLOR, index, [0, 0, 0, 0]));
  }

  readFloats(layer = this.layers[0], firstRow = 0, rows = this.height): Float32Array {
    return this.#read(
      new Float32Array(this.width * rows * 4),
      this.#gl.FLOAT,
      this.layers.indexOf(layer),
      firstRow,
      rows,
    );
  }

  readBytes(): Uint8Array {
    return this.#read(new Uint8Array(this.width * this.height * 4), this.#gl.UNSIGNED_BYTE);
  }

  /** Queues a copy of the first layer into the bound pixel buffer. Returns its length in bytes. */
  copyToBuffer(offset: number): number {
    const [gl, { width, height }] = [this.#gl, this];
    this.bind();
    gl.readBuffer(gl.COLOR_ATTACHMENT0);
    gl.readPixels(0, 0, width, height, gl.RGBA, this.#isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE, offset);
    return width * height * (this.#isFloat ? 16 : 4);
  }

  /** Blocks until all drawing into this float target is done. `gl.finish` does not, in Chromium. */
  finish(): void {
    this.bind();
    this.#gl.readPixels(0, 0, 1, 1, this.#gl.RGBA, this.#gl.FLOAT, new Float32Array(4));
  }

  dispose(): void {
    this.#gl.deleteFramebuffer(this.#info.framebuffer);
    for (const texture of this.#info.attachments) this.#gl.deleteTexture(texture);
  }

  #read<Pixels extends Float32Array | Uint8Array>(
    pixels: Pixels,
    type: GLenum,
    layer = 0,
    firstRow = 0,
    rows = this.height,
  ): Pixels {
    this.bind();
    this.#gl.readBuffer(this.#gl.COLOR_ATTACHMENT0 + layer);
    this.#gl.readPixels(0, firstRow, this.width, rows, this.#gl.RGBA, type, pixels);
    this.#context.assertAlive(); // A lost context reads as zeros, which must not pass for a result.
    return pixels;
  }
}

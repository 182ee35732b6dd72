import { createFramebufferInfo, type FramebufferInfo } from 'twgl.js';
import { DeviceError } from '../core/errors.ts';
import { hasStorage } from './allocation.ts';
import type { Context } from './context.ts';

/** A texture to draw into, of four floats or four bytes a pixel. Its first row is the bottom one. */
export class Target {
  readonly width: number;
  readonly height: number;
  readonly #context: Context;
  readonly #gl: WebGL2RenderingContext;
  readonly #info: FramebufferInfo;

  constructor(context: Context, width: number, height: number, format: 'float' | 'byte' = 'float') {
    const { gl } = context;
    this.width = width;
    this.height = height;
    this.#context = context;
    this.#gl = gl;
    const internalFormat = format === 'float' ? gl.RGBA32F : gl.RGBA8;
    const attachment = { internalFormat, minMag: gl.NEAREST, auto: false };
    this.#info = createFramebufferInfo(gl, [attachment], width, height);
    if (!hasStorage(gl)) {
      this.dispose();
      context.assertAlive();
      throw new DeviceError(
        `This device has no room for a ${width}×${height} picture. Choose a smaller size.`,
      );
    }
  }

  get texture(): WebGLTexture {
    return this.#info.attachments[0];
  }

  bind(): void {
    this.#gl.bindFramebuffer(this.#gl.FRAMEBUFFER, this.#info.framebuffer);
  }

  clear(): void {
    this.bind();
    this.#gl.clearBufferfv(this.#gl.COLOR, 0, [0, 0, 0, 0]);
  }

  readFloats(): Float32Array {
    return this.#read(new Float32Array(this.width * this.height * 4), this.#gl.FLOAT);
  }

  readBytes(): Uint8Array {
    return this.#read(new Uint8Array(this.width * this.height * 4), this.#gl.UNSIGNED_BYTE);
  }

  /** Blocks until all drawing into this float target is done. `gl.finish` does not, in Chromium. */
  finish(): void {
    this.bind();
    this.#gl.readPixels(0, 0, 1, 1, this.#gl.RGBA, this.#gl.FLOAT, new Float32Array(4));
  }

  dispose(): void {
    this.#gl.deleteFramebuffer(this.#info.framebuffer);
    this.#gl.deleteTexture(this.texture);
  }

  #read<Pixels extends Float32Array | Uint8Array>(pixels: Pixels, type: GLenum): Pixels {
    this.bind();
    this.#gl.readPixels(0, 0, this.width, this.height, this.#gl.RGBA, type, pixels);
    this.#context.assertAlive(); // A lost context reads as zeros, which must not pass for a result.
    return pixels;
  }
}

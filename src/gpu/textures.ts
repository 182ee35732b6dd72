import { createTexture } from 'twgl.js';
import { checkAllocation } from './allocation.ts';

/** Four floats or four unsigned integers a texel. */
export interface TexelGrid {
  width: number;
  height: number;
  texels: Float32Array | Uint32Array;
}

/** A texture for `texelFetch`: unfiltered, so that it needs no extension. */
export function createDataTexture(
  gl: WebGL2RenderingContext,
  { width, height, texels }: TexelGrid,
): WebGLTexture {
  const internalFormat = texels instanceof Float32Array ? gl.RGBA32F : gl.RGBA32UI;
  const texture = createTexture(gl, {
    src: texels,
    width,
    height,
    internalFormat,
    minMag: gl.NEAREST,
    auto: false,
  });
  checkAllocation(gl, texture, texels.byteLength);
  return texture;
}

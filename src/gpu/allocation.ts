import { DeviceError } from '../core/errors.ts';
import type { Size } from '../core/image.ts';
import { ContextLostError } from './context.ts';

/** WebGL holds at most one error of each kind. */
const KINDS_OF_ERROR = 6;

export class NoRoomError extends DeviceError {
  constructor(bytes: number) {
    const size = Math.ceil(bytes / 2 ** 20);
    super(
      `This device has no room for ${size} MB more. Close other tabs and programs, or use a smaller scene.`,
    );
  }
}

export class NoRoomForTargetError extends DeviceError {
  readonly target: Size & { layers: readonly string[] };

  constructor({ width, height, layers }: NoRoomForTargetError['target']) {
    super(`This device has no room for a ${width}×${height} picture. Choose a smaller size.`);
    this.target = { width, height, layers };
  }
}

/** Whether the bound framebuffer's texture got its memory. A failure may show in either of two places alone. */
export function hasStorage(gl: WebGL2RenderingContext): boolean {
  const isComplete = gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE;
  const errors: GLenum[] = [];
  for (let error; errors.length < KINDS_OF_ERROR && (error = gl.getError());) errors.push(error);
  return isComplete && !errors.includes(gl.OUT_OF_MEMORY);
}

/** Deletes a texture that got no memory, which would read as black, and throws. `layers` is for an array texture. */
export function checkAllocation(
  gl: WebGL2RenderingContext,
  texture: WebGLTexture,
  bytes: number,
  layers?: number,
): void {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  if (layers) gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, layers - 1);
  else gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  const isAllocated = hasStorage(gl);
  gl.deleteFramebuffer(framebuffer);
  if (isAllocated) return;
  gl.deleteTexture(texture);
  throw gl.isContextLost() ? new ContextLostError() : new NoRoomError(bytes);
}

import { nextTask } from '../core/tasks.ts';
import type { Device } from './device.ts';
import type { Target } from './target.ts';

/** Copying this many takes a millisecond or two. */
export const SLICE_BYTES = 2 ** 21;

/**
 * Reads pixels without blocking the thread. `queue` calls `copy` with each target that it has drawn, and their first layers
 * are laid end to end. `take` gets those bytes a slice at a time, in a buffer that is used again.
 */
export async function readLater(
  device: Device,
  bytes: number,
  queue: (copy: (target: Target) => void) => void,
  take: (slice: Uint8Array, offset: number) => void,
): Promise<void> {
  const { gl } = device;
  const buffer = gl.createBuffer();
  // While a buffer is bound, every other read would go to it.
  const bound = (work: () => void) => {
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    work();
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  };
  try {
    let end = 0;
    bound(() => gl.bufferData(gl.PIXEL_PACK_BUFFER, bytes, gl.STREAM_READ));
    queue((target) => bound(() => (end += target.copyToBuffer(end))));
    await device.idle();
    const slice = new Uint8Array(Math.min(bytes, SLICE_BYTES));
    for (let offset = 0; offset < bytes; offset += SLICE_BYTES) {
      if (offset > 0) await nextTask();
      const part = slice.subarray(0, bytes - offset);
      bound(() => gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, offset, part));
      device.assertAlive();
      take(part, offset);
    }
  } finally {
    gl.deleteBuffer(buffer);
  }
}

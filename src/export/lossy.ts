import { painted } from '../core/canvas.ts';
import { InputError } from '../core/errors.ts';
import type { ByteImage, Size } from '../core/image.ts';
import type { FilePart } from './parts.ts';

/** The browser's own encoder, which takes the whole picture at once. `quality` is from 1 to 100. */
export function lossyEncoder(kind: 'jpeg' | 'webp', { width, height }: Size, quality: number) {
  const data = new Uint8Array(4 * width * height);
  let filled = 0;
  return async (rows: ByteImage): Promise<FilePart[]> => {
    data.set(rows.data, filled);
    if ((filled += rows.data.length) < data.length) return [];
    const canvas = painted(new OffscreenCanvas(width, height), { width, height, data });
    // A JPEG has no alpha, and would show black.
    if (kind === 'jpeg')
      Object.assign(canvas.getContext('2d')!, {
        globalCompositeOperation: 'destination-over',
        fillStyle: 'white',
      }).fillRect(0, 0, width, height);
    const blob = await canvas.convertToBlob({ type: `image/${kind}`, quality: quality / 100 });
    if (blob.type !== `image/${kind}`)
      throw new InputError(`This browser cannot write ${kind} files. Use PNG.`);
    return [{ position: 0, bytes: new Uint8Array(await blob.arrayBuffer()) }];
  };
}

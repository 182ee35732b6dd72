import { InputError } from '../../../core/errors.ts';
import type { FloatImage } from '../../../core/image.ts';
import { checkReference } from '../../../lab/compare/error-curves.ts';
import { pixelCount } from '../../../engine/resolution.ts';
import { formatSize } from '../../ui/format.ts';
import { MAX_PIXELS } from './picture-size.ts';

export interface LoadedReference {
  name: string;
  image: FloatImage;
}

/** The user's own reference. It has no place in the settings, but outlives the view and a lost context. */
export const userReference: { current?: LoadedReference } = {};

/** `maxSide` is the device's limit. */
export async function readReference(file: File, maxSide: number): Promise<LoadedReference> {
  const { name } = file;
  const { loadImage } = await import('../../../loaders/load-image.ts');
  const image = await loadImage(name, { read: async () => new Uint8Array(await file.arrayBuffer()) });
  if (pixelCount(image) > MAX_PIXELS || Math.max(image.width, image.height) > maxSide) {
    const limit = `${MAX_PIXELS.toLocaleString('en')} pixels, and ${maxSide} a side`;
    throw new InputError(
      `${name}: ${formatSize(image)} is too large for a reference here (at most ${limit}). Use a smaller one, or caplight compare.`,
    );
  }
  checkReference(name, image, image);
  return { name, image };
}

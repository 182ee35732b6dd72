import { InputError, withOutcome } from '../../core/errors.ts';
import type { TextureImage } from '../../scene/layered.ts';
import type { FileSource } from '../files.ts';
import { readReference } from '../references.ts';
import { readTextureImage } from '../texture-image.ts';

/** Gives nothing, and a warning, for an image that is missing or cannot be read. */
export type ImageReader = (from: string, reference: string) => Promise<TextureImage | undefined>;

/** Each image is kept once, however many materials name it and however they spell its path. */
export function imageReader(files: FileSource, warnings: string[]): ImageReader {
  const byReference = new Map<string, TextureImage | undefined>();
  const byPath = new Map<string, TextureImage>();

  async function read(from: string, reference: string) {
    try {
      const { path, bytes } = await readReference(files, from, reference);
      if (!byPath.has(path)) byPath.set(path, await readTextureImage(bytes, path));
      return byPath.get(path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(withOutcome(error, 'The model is shown without this texture'));
    }
  }

  return async (from, reference) => {
    const key = `${from}\n${reference}`;
    if (!byReference.has(key)) byReference.set(key, await read(from, reference));
    return byReference.get(key);
  };
}

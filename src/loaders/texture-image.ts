import type { TextureImage } from '../scene/layered.ts';

/** Rejects with an InputError that names `name`, which a model's loader turns into a warning. */
export function readTextureImage(bytes: Uint8Array, name: string): Promise<TextureImage> {
  throw new Error(`Not written yet: ${name} ${bytes.length}`);
}

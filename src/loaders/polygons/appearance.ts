import { InputError, withOutcome } from '../../core/errors.ts';
import { once } from '../../core/once.ts';
import { layeredMaterial, type LayeredMaterial, type TextureImage } from '../../scene/layered.ts';
import type { FileSource } from '../files.ts';
import { readReference } from '../references.ts';
import { readTextureImage } from '../texture-image.ts';

/** Floats a little above 1 are rounding or overexposure, and not bytes. */
const BRIGHTEST_FRACTION = 2;

/** Scales colours to run from 0 to 1. Where no type gives `white`, tools write either 1 or 255 for it. */
export function toFractions(colors: Float32Array, white?: number): Float32Array {
  const scale = white ?? (colors.some((value) => value > BRIGHTEST_FRACTION) ? 255 : 1);
  return colors.map((value) => value / scale);
}

/** Shows a mesh's colours or texture as they are, with no highlight. */
export function matteMaterial(name: string, textures: LayeredMaterial['textures'] = {}): LayeredMaterial {
  return layeredMaterial({ name, specular: 0, textures });
}

/** Gives nothing, and a warning, for an image that is missing or cannot be read. */
export type ImageReader = (from: string, reference: string) => Promise<TextureImage | undefined>;

/** Each image is kept once, however many materials name it and however they spell its path. */
export function imageReader(files: FileSource, warnings: string[]): ImageReader {
  const byPath = new Map<string, TextureImage>();
  const readerFor = once((from: string) =>
    once((reference: string) =>
      textureOrWarning(warnings, async () => {
        const { path, bytes } = await readReference(files, from, reference);
        if (!byPath.has(path)) byPath.set(path, await readTextureImage(bytes, path));
        return byPath.get(path);
      }),
    ),
  );
  return (from, reference) => readerFor(from)(reference);
}

/** A missing or damaged texture is no reason to refuse a model. */
export async function textureOrWarning<Result>(warnings: string[], read: () => Promise<Result>) {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(withOutcome(error, 'The model is shown without this texture'));
  }
}

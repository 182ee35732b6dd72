import type { FloatImage } from '../core/image.ts';
import type { FileSource } from './files.ts';
import { IMAGE_FORMATS, readAs } from './formats.ts';

/** An HDR, EXR or PFM image, with its values as decoded. */
export function loadImage(path: string, files: FileSource): Promise<FloatImage> {
  return readAs(IMAGE_FORMATS, path, files);
}

/** An image fit to light a scene: values that are no radiance (negative, infinite, NaN) become 0. */
export async function loadSky(
  path: string,
  files: FileSource,
): Promise<{ image: FloatImage; warnings: string[] }> {
  const image = await loadImage(path, files);
  const { data } = image;
  let nonFinite = 0;
  for (let i = 0; i < data.length; i++) {
    // Lossy compression leaves small negative values in ordinary skies, so those earn no warning.
    if (!Number.isFinite(data[i])) nonFinite++;
    if (!(data[i] >= 0 && data[i] < Infinity)) data[i] = 0;
  }
  return {
    image,
    warnings: nonFinite > 0 ? [`${path}: ${nonFinite} infinite or NaN values were set to 0.`] : [],
  };
}

import { InputError } from '../core/errors.ts';
import type { FloatImage } from '../core/image.ts';
import type { FileSource } from './files.ts';
import { IMAGE_FORMATS, readAs } from './formats.ts';

/** Far above the sun in any unit, and low enough that sums of its squares stay finite in float32. */
const BRIGHTEST = 1e15;
/** The share of a sky that may pass for stray pixels. */
const MOST_FAR_BELOW_ZERO = 0.1;

interface LoadedImage {
  image: FloatImage;
  warnings: string[];
}

/** An HDR, EXR or PFM image, with its values as decoded. */
export async function loadImage(path: string, files: FileSource): Promise<FloatImage> {
  return (await decodeImage(path, files)).image;
}

export async function decodeImage(path: string, files: FileSource): Promise<LoadedImage> {
  const { warnings = [], ...image } = await readAs(IMAGE_FORMATS, path, files);
  return { image, warnings };
}

/** An image fit to light a scene. */
export async function loadSky(path: string, files: FileSource): Promise<LoadedImage> {
  const { image, warnings } = await decodeImage(path, files);
  return { image, warnings: [...warnings, ...repairSky(image, path)] };
}

/** Makes every value a radiance, in place, and returns the warnings. */
export function repairSky({ data }: FloatImage, path: string): string[] {
  const counts = { notNumbers: 0, tooBright: 0, farBelowZero: 0 };
  let brightest = 0;
  for (let i = 0; i < data.length; i++) {
    const value = data[i];
    if (value > brightest && value < Infinity) brightest = Math.min(value, BRIGHTEST);
    if (value > BRIGHTEST) counts.tooBright++;
    if (value >= 0) continue;
    // Lossy compression leaves small negative values in ordinary skies, so those earn no warning.
    data[i] = 0;
    if (Number.isNaN(value)) counts.notNumbers++;
    else if (value < -BRIGHTEST && value > -Infinity) counts.farBelowZero++;
  }
  if (counts.farBelowZero > MOST_FAR_BELOW_ZERO * data.length)
    throw new InputError(`${path}: much of it lies below −10¹⁵, so it holds data and not light`);

  const warnings = [];
  if (counts.notNumbers > 0) warnings.push(`${path}: NaN was set to 0 (${counts.notNumbers} of its values).`);
  if (counts.tooBright > 0) {
    // Infinity is most often a sun that overflowed 16 bits, which must not turn black.
    for (let i = 0; i < data.length; i++) data[i] = Math.min(data[i], brightest);
    const limit = Number(brightest.toPrecision(3)).toExponential();
    warnings.push(
      `${path}: infinite or extreme light was lowered to ${limit} (${counts.tooBright} of its values).`,
    );
  }
  return warnings;
}

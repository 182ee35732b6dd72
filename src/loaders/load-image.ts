import type { FloatImage } from '../core/image.ts';
import type { FileSource } from './files.ts';
import { IMAGE_FORMATS } from './image-formats.ts';
import { readAs } from './read-as.ts';

/** Far above the sun in any unit, and low enough that sums of its squares stay finite in float32. */
const BRIGHTEST = 1e15;

interface LoadedImage {
  image: FloatImage;
  warnings: string[];
}

/** An image in any of a sky's formats, with its values as decoded: linear, and in Rec. 709. */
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
  return { image, warnings: [...warnings, ...repairSky(image, path), ...layoutWarnings(image, path)] };
}

/** Six square faces make a cross of 4 by 3, a strip of 6 by 1, or a sheet of 3 by 2. A panorama is 2 by 1. */
function layoutWarnings({ width, height }: FloatImage, path: string): string[] {
  const ratio = Math.max(width, height) / Math.min(width, height);
  if (![4 / 3, 6, 3 / 2].includes(ratio)) return [];
  return [
    `${path}: at ${width}×${height} it may be a cube map or a photograph, but it was read as a lat-long panorama. Convert it to one, twice as wide as it is high.`,
  ];
}

/** Makes every value a radiance, in place, and returns the warnings. Every sky passes through here. */
export function repairSky({ data }: FloatImage, path: string): string[] {
  let [notNumbers, tooBright, brightest] = [0, 0, 0];
  for (let i = 0; i < data.length; i++) {
    const value = data[i];
    if (value > brightest && value < Infinity) brightest = Math.min(value, BRIGHTEST);
    if (value > BRIGHTEST) tooBright++;
    if (value > 0) continue;
    // Lossy compression leaves small negative values in ordinary skies, so those earn no warning.
    data[i] = 0;
    if (Number.isNaN(value)) notNumbers++;
  }

  const warnings = [];
  if (notNumbers > 0) warnings.push(`${path}: NaN was set to 0 (${notNumbers} of its values).`);
  if (tooBright > 0) {
    // Infinity is most often a sun that overflowed 16 bits, which must not turn black.
    for (let i = 0; i < data.length; i++) data[i] = Math.min(data[i], brightest);
    const limit = Number(brightest.toPrecision(3)).toExponential();
    warnings.push(`${path}: infinite or extreme light was lowered to ${limit} (${tooBright} of its values).`);
  }
  return warnings;
}

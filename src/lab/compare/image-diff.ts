import { clamp } from '../../core/clamp.ts';
import { InputError } from '../../core/errors.ts';
import type { FloatImage } from '../../core/image.ts';
import { exposuresFor, hdrFlip } from '../flip/hdr-flip.ts';
import { ldrFlip } from '../flip/ldr-flip.ts';
import { mean } from '../statistics/summary.ts';
import { relativeError } from './reference.ts';

export interface NamedImage {
  name: string;
  image: FloatImage;
  /** Radiance of any size, and not a picture for a screen. */
  isHdr: boolean;
}

export interface ImageDiff {
  relMse: number;
  flip: number;
  flipForm: 'hdr' | 'ldr';
  /** Those of HDR-FLIP, in stops. */
  exposures?: { first: number; last: number; count: number };
  /** Each pixel's FLIP, top row first. */
  map: Float32Array;
  warnings: string[];
}

/** Refuses an image of which no error could be measured. */
function checkFinite({ name, image: { width, data } }: NamedImage): void {
  const at = data.findIndex((value) => !Number.isFinite(value));
  if (at < 0) return;
  const pixel = Math.floor(at / 3);
  const place = `${pixel % width}, ${Math.floor(pixel / width)}`;
  throw new InputError(`${name}: it has infinite or NaN pixels, the first at ${place}.`);
}

const sizeOf = ({ image }: NamedImage) => `${image.width}x${image.height}`;

function clipped({ image, isHdr }: NamedImage): FloatImage {
  return isHdr ? { ...image, data: image.data.map((value) => clamp(value, 0, 1)) } : image;
}

/** The errors of one image against another. Unless both are radiance, both count as a screen would show them. */
export function diffImages(
  test: NamedImage,
  truth: NamedImage,
  onProgress?: (fraction: number) => void,
): ImageDiff {
  if (sizeOf(test) !== sizeOf(truth))
    throw new InputError(
      `${test.name}: it is ${sizeOf(test)} pixels, and ${truth.name} is ${sizeOf(truth)}.`,
    );
  [test, truth].forEach(checkFinite);
  if (test.isHdr && truth.isHdr) {
    const stops = exposuresFor(truth.image);
    const map = hdrFlip(test.image, truth.image, stops, onProgress);
    const exposures = { first: stops[0], last: stops[stops.length - 1], count: stops.length };
    const relMse = relativeError(test.image, truth.image);
    return { relMse, flip: mean(map), flipForm: 'hdr', exposures, map, warnings: [] };
  }
  const [image, reference] = [test, truth].map(clipped);
  const map = ldrFlip(image, reference);
  const warnings = [test, truth]
    .filter(({ isHdr }) => isHdr)
    .map(
      ({ name }) =>
        `${name}: its radiance was clipped to 0–1 to match the other file. Any exposure or tone map in that file counts as error.`,
    );
  return { relMse: relativeError(image, reference), flip: mean(map), flipForm: 'ldr', map, warnings };
}

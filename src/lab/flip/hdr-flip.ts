// Andersson et al. 2021, "Visualizing Errors in Rendered High Dynamic Range Images".
import { luminances, type FloatImage } from '../../core/image.ts';
import { ldrFlip } from './ldr-flip.ts';

/** Narkowicz's fit of the ACES tone map, x (a x + b) / (x (c x + d) + e), for x at 0.6 of the radiance. */
const ACES = { a: 2.51, b: 0.03, c: 2.43, d: 0.59, e: 0.14, scale: 0.6 };

/** The first exposure shows the brightest pixel at this value, and the last shows the median there. */
const SHOWN_AT = 0.85;

/** Stands in for a darker median, as in the authors' tool, or a mostly black picture would need endless stops. */
const DARKEST = 2 ** -23;

function toneMapped(image: FloatImage, stops: number): FloatImage {
  const { a, b, c, d, e } = ACES;
  const scale = ACES.scale * 2 ** stops;
  const data = new Float32Array(image.data.length);
  for (let i = 0; i < data.length; i++) {
    const x = scale * image.data[i];
    data[i] = (x * (a * x + b)) / (x * (c * x + d) + e);
  }
  return { ...image, data };
}

function radianceShownAt(value: number): number {
  const [a, b, c] = [ACES.a - value * ACES.c, ACES.b - value * ACES.d, -value * ACES.e];
  return (Math.sqrt(b * b - 4 * a * c) - b) / (2 * a * ACES.scale);
}

/** In stops, about one apart. The reference alone decides them. */
export function exposuresFor(reference: FloatImage): number[] {
  const sorted = luminances(reference).sort();
  const [first, last] = [sorted[sorted.length - 1], sorted[sorted.length >> 1]].map((luminance) =>
    Math.log2(radianceShownAt(SHOWN_AT) / Math.max(luminance, DARKEST)),
  );
  const count = Math.max(2, Math.ceil(last - first));
  return Array.from({ length: count }, (_, i) => first + (i * (last - first)) / (count - 1));
}

/** Each pixel's largest LDR-FLIP over the exposures. */
export function hdrFlip(
  image: FloatImage,
  reference: FloatImage,
  exposures = exposuresFor(reference),
  onProgress?: (fraction: number) => void,
): Float32Array {
  const largest = new Float32Array(image.width * image.height);
  exposures.forEach((stops, done) => {
    const errors = ldrFlip(toneMapped(image, stops), toneMapped(reference, stops));
    for (let pixel = 0; pixel < errors.length; pixel++)
      if (errors[pixel] > largest[pixel]) largest[pixel] = errors[pixel];
    onProgress?.((done + 1) / exposures.length);
  });
  return largest;
}

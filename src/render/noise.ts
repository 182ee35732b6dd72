import { luminance } from '../core/image.ts';
import type { Target } from '../gpu/target.ts';

/** Reading a large picture back whole would stall the page, and this many rows are sample enough. */
const ROWS = 48;

/** A floor on luminance, as a share of the picture's mean. Lower lets nearly black pixels rule the estimate, and higher hides noise in shadows. */
const DARK = 0.2;

/** With fewer samples per pixel, most pixels have yet to meet their rare bright paths. */
const LEAST_SAMPLES = 4;

/**
 * The root mean square of the pixels' relative errors, from the spread of their samples, in a target with guides.
 * It takes the samples as independent, so with Sobol's numbers it errs on the high side.
 */
export function estimateNoise(target: Target): number {
  const rows = Math.min(ROWS, target.height);
  const pixels: { mean: number; variance: number }[] = [];
  for (let row = 0; row < rows; row++) {
    const y = Math.floor(((row + 0.5) * target.height) / rows);
    const [sums, squares] = [target.readFloats('sums', y, 1), target.readFloats('albedo', y, 1)];
    for (let at = 0; at < sums.length; at += 4) {
      const count = sums[at + 3];
      if (count < LEAST_SAMPLES) return Infinity;
      const mean = luminance(sums[at], sums[at + 1], sums[at + 2]) / count;
      // Over a plain background, what no path has touched is no part of the picture.
      if (squares[at + 3] > 0)
        pixels.push({ mean, variance: Math.max(0, squares[at + 3] / count - mean * mean) / (count - 1) });
    }
  }
  const floor = ((DARK * pixels.reduce((sum, { mean }) => sum + mean, 0)) / pixels.length) ** 2;
  const total = pixels.reduce((sum, { mean, variance }) => sum + variance / (mean * mean + floor), 0);
  return Math.sqrt(total / pixels.length) || 0;
}

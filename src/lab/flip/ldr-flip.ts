// Andersson et al. 2020, "FLIP: A Difference Evaluator for Alternating Images".
import type { FloatImage } from '../../core/image.ts';
import { perceive, writeColor, type Percept } from './percept.ts';

const COLOR_EXPONENT = 0.7;

/** Large colour differences look alike, so this share of the largest already gives this error. */
const KNEE = { distance: 0.4, error: 0.95 };

/** The HyAB distance, compressed. */
function colorDistance(first: Float32Array, second: Float32Array, at: number): number {
  const a = first[at + 1] - second[at + 1];
  const b = first[at + 2] - second[at + 2];
  return (Math.abs(first[at] - second[at]) + Math.sqrt(a * a + b * b)) ** COLOR_EXPONENT;
}

/** No two colours lie further apart than green and blue. */
function largestDistance(): number {
  const [green, blue] = [new Float32Array(3), new Float32Array(3)];
  writeColor(green, 0, 0, 1, 0);
  writeColor(blue, 0, 0, 0, 1);
  return colorDistance(green, blue, 0);
}

/** Each pixel's error, from 0 to 1: the difference in colour, raised where edges or points differ too. */
export function perceivedErrors(first: Percept, second: Percept): Float32Array {
  const largest = largestDistance();
  const errors = new Float32Array(first.edges.length);
  for (let pixel = 0; pixel < errors.length; pixel++) {
    const distance = colorDistance(first.colors, second.colors, 3 * pixel) / largest;
    const color =
      distance < KNEE.distance
        ? (KNEE.error * distance) / KNEE.distance
        : KNEE.error + ((1 - KNEE.error) * (distance - KNEE.distance)) / (1 - KNEE.distance);
    const edge = Math.abs(first.edges[pixel] - second.edges[pixel]);
    const point = Math.abs(first.points[pixel] - second.points[pixel]);
    errors[pixel] = color ** (1 - Math.sqrt(Math.SQRT1_2 * Math.max(edge, point)));
  }
  return errors;
}

/** For two pictures of one size, as a screen shows them: linear, and clipped to between 0 and 1. */
export function ldrFlip(image: FloatImage, reference: FloatImage): Float32Array {
  return perceivedErrors(perceive(image), perceive(reference));
}

import { luminances, type FloatImage } from '../../core/image.ts';
import { MeanImage, Spread } from './replicates.ts';

/** Keeps black pixels from ruling a relative error. */
export const RELATIVE_FLOOR = 0.01;

/** A reference picture in three independent parts, which lets it measure errors below its own noise. */
export class Reference {
  readonly whole: MeanImage;
  readonly spread: Spread;
  readonly #parts: MeanImage[];
  #replicates = 0;

  constructor(width: number, height: number) {
    this.whole = new MeanImage(width, height);
    this.spread = new Spread(width * height);
    this.#parts = [0, 1, 2].map(() => new MeanImage(width, height));
  }

  get canMeasure(): boolean {
    return this.#replicates >= this.#parts.length;
  }

  add(replicate: FloatImage, samples: number): void {
    this.whole.add(replicate, samples);
    this.spread.add(luminances(replicate), samples);
    this.#parts[this.#replicates++ % this.#parts.length].add(replicate, samples);
  }

  /**
   * The relative mean squared error of `image`. The errors against two parts are multiplied, and the
   * third gives the scale, so the parts' noise averages to zero instead of adding a floor.
   */
  errorOf({ data }: FloatImage): number {
    const [first, second, third] = this.#parts.map(({ image }) => image.data);
    let total = 0;
    for (let i = 0; i < data.length; i++) {
      const p = data[i] - first[i];
      const q = data[i] - second[i];
      const r = data[i] - third[i];
      total +=
        (p * q) / (third[i] * third[i] + RELATIVE_FLOOR) +
        (q * r) / (first[i] * first[i] + RELATIVE_FLOOR) +
        (r * p) / (second[i] * second[i] + RELATIVE_FLOOR);
    }
    return total / (3 * data.length);
  }
}

/** The mean squared error against a reference that is taken as exact, relative to `scale`. */
export function relativeError({ data }: FloatImage, truth: FloatImage, scale: FloatImage = truth): number {
  let total = 0;
  for (let i = 0; i < data.length; i++) {
    total += (data[i] - truth.data[i]) ** 2 / (scale.data[i] ** 2 + RELATIVE_FLOOR);
  }
  return total / data.length;
}

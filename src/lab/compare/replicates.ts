import type { FloatImage } from '../../core/image.ts';

/** As many as a first verdict needs. More cost read-backs and lose stratification, and fewer weaken the test. */
const REPLICATES_PER_DOUBLING = 8;

const powerOfTwoBelow = (value: number) => 2 ** Math.floor(Math.log2(value));

/**
 * The samples per pixel in the next replicate. The first are single samples, for a quick picture. Later ones
 * grow, which suits low-discrepancy samples, and the running count passes through every power of two.
 */
export function nextReplicateSize(samples: number, limit: number): number {
  if (samples === 0) return 1;
  const reached = powerOfTwoBelow(samples);
  return Math.min(Math.max(1, reached / REPLICATES_PER_DOUBLING), 2 * reached - samples, limit - samples);
}

/** The mean of replicates of a picture, each weighed by its samples. */
export class MeanImage {
  samples = 0;
  /** Replaced by each replicate and never changed, so it can be kept. */
  image: FloatImage;

  constructor(width: number, height: number) {
    this.image = { width, height, data: new Float32Array(3 * width * height) };
  }

  add({ data }: FloatImage, samples: number): void {
    this.samples += samples;
    const share = samples / this.samples;
    const before = this.image.data;
    const after = new Float32Array(before.length);
    for (let i = 0; i < after.length; i++) after[i] = before[i] + share * (data[i] - before[i]);
    this.image = { ...this.image, data: after };
  }
}

/** How far the replicates of each pixel scatter. It assumes nothing of how noise falls with samples. */
export class Spread {
  readonly #sums: Float64Array;
  /** These two weigh a replicate by the square of its samples. */
  readonly #firstMoments: Float64Array;
  readonly #secondMoments: Float64Array;
  #samples = 0;
  #squaredSamples = 0;

  constructor(pixels: number) {
    this.#sums = new Float64Array(pixels);
    this.#firstMoments = new Float64Array(pixels);
    this.#secondMoments = new Float64Array(pixels);
  }

  add(values: Float32Array, samples: number): void {
    this.#samples += samples;
    this.#squaredSamples += samples * samples;
    for (let pixel = 0; pixel < values.length; pixel++) {
      const total = samples * values[pixel];
      this.#sums[pixel] += total;
      this.#firstMoments[pixel] += samples * total;
      this.#secondMoments[pixel] += total * total;
    }
  }

  /** The variance of each pixel's mean. Infinite until there are two replicates. */
  variances(): Float32Array {
    const divisor = this.#samples ** 2 - this.#squaredSamples;
    return new Float32Array(this.#sums.length).map((_, pixel) => {
      const mean = this.#sums[pixel] / this.#samples;
      const scatter =
        this.#secondMoments[pixel] -
        2 * mean * this.#firstMoments[pixel] +
        mean * mean * this.#squaredSamples;
      return divisor > 0 ? Math.max(0, scatter) / divisor : Infinity;
    });
  }
}

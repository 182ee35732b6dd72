import { signFlipTest } from '../statistics/sign-flip.ts';
import { sum } from '../statistics/summary.ts';

/** Two right samplers are called different this often. */
export const SIGNIFICANCE = 0.01;

/** With fewer, even a unanimous difference cannot reach the significance level. */
const MIN_REPLICATES = 8;

/** Blocks along each side of the picture. A fault may tint the whole of it, or one highlight. */
const GRIDS = [1, 3, 8, 16];

/** A difference below this part of a block's luminance counts for little: float32 sums can make one. */
const ROUNDING = 1e-4;

export interface Verdict {
  sameImage: boolean;
  /** The chance of differences this consistent, if both samplers converge to one image. */
  pValue: number;
  /** False while there are too few replicates for any difference to show. */
  conclusive: boolean;
  replicates: number;
  samples: number;
  /** A's mean luminance over B's, less 1. */
  meanDifference: number;
}

/** Gathers pairs of replicates of two pictures, and tests whether they converge to the same image. */
export class SameImageTest {
  readonly #width: number;
  readonly #height: number;
  readonly #grids = GRIDS.map((side) => ({
    side,
    differences: [] as Float64Array[],
    totals: new Float64Array(side * side),
  }));
  #samples = 0;

  constructor(width: number, height: number) {
    this.#width = width;
    this.#height = height;
  }

  /** `a` and `b` are each pixel's luminance in one replicate of `samples` samples. */
  add(a: Float32Array, b: Float32Array, samples: number): void {
    const [width, height] = [this.#width, this.#height];
    for (const { side, differences, totals } of this.#grids) {
      const blocks = new Float64Array(side * side);
      for (let y = 0, pixel = 0; y < height; y++) {
        const row = side * Math.floor((y * side) / height);
        for (let x = 0; x < width; x++, pixel++) {
          const block = row + Math.floor((x * side) / width);
          blocks[block] += samples * (a[pixel] - b[pixel]);
          totals[block] += samples * b[pixel];
        }
      }
      differences.push(blocks);
    }
    this.#samples += samples;
  }

  verdict(seed: number): Verdict {
    const families = this.#grids.map(({ differences, totals }) => ({
      differences,
      floors: totals.map((total) => (ROUNDING * total) ** 2),
    }));
    const pValue = signFlipTest(families, seed);
    const [whole] = this.#grids;
    const replicates = whole.differences.length;
    return {
      sameImage: pValue >= SIGNIFICANCE,
      pValue,
      conclusive: replicates >= MIN_REPLICATES,
      replicates,
      samples: this.#samples,
      meanDifference: sum(whole.differences.map(([difference]) => difference)) / whole.totals[0] || 0,
    };
  }
}

/** The verdict in one sentence. */
export function describeVerdict(verdict: Verdict, a: string, b: string): string {
  const { sameImage, pValue, conclusive, replicates, samples } = verdict;
  if (!conclusive)
    return `Too few samples to tell ${a} from ${b}: it takes ${MIN_REPLICATES} a pixel or more.`;
  const p = pValue <= 1e-4 ? 'p ≤ 0.0001' : `p = ${pValue.toPrecision(2)}`;
  const evidence = `${p}, from ${replicates} independent replicates`;
  return sameImage
    ? `Same image: ${a} and ${b} show no measurable difference at ${samples} samples a pixel (${evidence}).`
    : `Different images: ${a} and ${b} disagree by more than noise at ${samples} samples a pixel (${evidence}).`;
}

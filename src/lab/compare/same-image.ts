import { luminance, type FloatImage } from '../../core/image.ts';
import { signFlipTest, type Family } from '../statistics/sign-flip.ts';
import { sum } from '../statistics/summary.ts';

/** Two right samplers are called different this often. */
export const SIGNIFICANCE = 0.01;

/** With fewer, even a unanimous difference cannot reach the significance level. */
export const MIN_REPLICATES = 8;

/** Blocks along each side of the picture. A fault may tint the whole of it, or one highlight. */
const GRIDS = [1, 3, 8, 16];

/** A difference below this part of a block's luminance counts for little: float32 sums can make one. */
const ROUNDING = 1e-4;

/** Most faults change the luminance. A higher weight takes power from that test, and a lower one misses tints. */
const HUE_WEIGHT = 0.7;

/** With luminance, red and blue settle a colour. */
const HUE_CHANNELS = [0, 2];

export interface Verdict {
  sameImage: boolean;
  /** Of different images: `hue` where luminance alone shows no difference. */
  differsIn?: 'luminance' | 'hue';
  /** The chance of differences this consistent, if both samplers converge to one image. */
  pValue: number;
  /** False while there are too few replicates for any difference to show. */
  conclusive: boolean;
  replicates: number;
  samples: number;
  /** A's mean luminance over B's, less 1. */
  meanDifference: number;
}

/** Sums over the blocks of one grid, three channels a block, weighed by samples. */
interface BlockSums {
  /** A − B in each replicate. */
  differences: Float64Array[];
  /** Over all replicates. */
  totalsOfB: Float64Array;
  totalsOfBoth: Float64Array;
}

function sumBlocks({ width, height, data }: FloatImage, side: number): Float64Array {
  const sums = new Float64Array(3 * side * side);
  const columns = Int32Array.from({ length: width }, (_, x) => Math.floor((x * side) / width));
  for (let y = 0, from = 0; y < height; y++) {
    const row = side * Math.floor((y * side) / height);
    for (let x = 0; x < width; x++) {
      const to = 3 * (row + columns[x]);
      sums[to] += data[from++];
      sums[to + 1] += data[from++];
      sums[to + 2] += data[from++];
    }
  }
  return sums;
}

function blockLuminances(sums: Float64Array): Float64Array {
  return new Float64Array(sums.length / 3).map((_, i) =>
    luminance(sums[3 * i], sums[3 * i + 1], sums[3 * i + 2]),
  );
}

function luminanceFamily({ differences, totalsOfB }: BlockSums): Family {
  return {
    differences: differences.map(blockLuminances),
    floors: blockLuminances(totalsOfB).map((total) => (ROUNDING * total) ** 2),
  };
}

/**
 * What is left of red and blue when the difference in luminance is taken out, in the block's own colour.
 * That colour comes from A and B alike, so swapping them still changes nothing but signs.
 */
function hueFamily({ differences, totalsOfBoth }: BlockSums): Family {
  const brightness = blockLuminances(totalsOfBoth);
  const changes = differences.map(blockLuminances);
  const leftovers = [...brightness.entries()]
    .flatMap(([block, total]) =>
      HUE_CHANNELS.map((channel) => {
        const at = 3 * block + channel;
        const share = totalsOfBoth[at] / total;
        const values = differences.map((replicate, i) => replicate[at] - share * changes[i][block]);
        return { values, floor: ((ROUNDING * total) / 2) ** 2 };
      }),
    )
    // In a picture of one colour only rounding is left, which must not be scaled up to a score.
    .filter(({ values, floor }) => sum(values.map((value) => value ** 2)) > floor);
  return {
    differences: differences.map((_, i) => Float64Array.from(leftovers, ({ values }) => values[i])),
    floors: Float64Array.from(leftovers, ({ floor }) => floor),
    weight: HUE_WEIGHT,
  };
}

/** Gathers pairs of replicates of two pictures, and tests whether they converge to the same image. */
export class SameImageTest {
  readonly #grids = GRIDS.map((side) => ({
    side,
    differences: [] as Float64Array[],
    totalsOfB: new Float64Array(3 * side * side),
    totalsOfBoth: new Float64Array(3 * side * side),
  }));
  #samples = 0;

  /** One replicate of each picture, of `samples` samples. */
  add(a: FloatImage, b: FloatImage, samples: number): void {
    for (const { side, differences, totalsOfB, totalsOfBoth } of this.#grids) {
      const [first, second] = [a, b].map((image) => sumBlocks(image, side).map((value) => samples * value));
      differences.push(first.map((value, at) => value - second[at]));
      for (let at = 0; at < first.length; at++) {
        totalsOfB[at] += second[at];
        totalsOfBoth[at] += first[at] + second[at];
      }
    }
    this.#samples += samples;
  }

  verdict(seed: number): Verdict {
    const luminances = this.#grids.map(luminanceFamily);
    const hues = this.#grids.map(hueFamily).filter(({ floors }) => floors.length > 0);
    const pValue = signFlipTest([...luminances, ...hues], seed);
    const sameImage = pValue >= SIGNIFICANCE;
    const cause = () => (signFlipTest(luminances, seed) < SIGNIFICANCE ? 'luminance' : 'hue');
    const [{ differences }] = luminances;
    const [total] = blockLuminances(this.#grids[0].totalsOfB);
    return {
      sameImage,
      ...(!sameImage && { differsIn: cause() }),
      pValue,
      conclusive: differences.length >= MIN_REPLICATES,
      replicates: differences.length,
      samples: this.#samples,
      meanDifference: sum(differences.map(([difference]) => difference)) / total || 0,
    };
  }
}

/** The verdict in one sentence. */
export function describeVerdict(verdict: Verdict, a: string, b: string): string {
  const { sameImage, differsIn, pValue, conclusive, replicates, samples } = verdict;
  if (!conclusive)
    return `Too few samples to tell ${a} from ${b}: it takes ${MIN_REPLICATES} a pixel or more.`;
  const p = pValue <= 1e-4 ? 'p ≤ 0.0001' : `p = ${pValue.toPrecision(2)}`;
  const evidence = `${p}, from ${replicates} independent replicates`;
  const how = differsIn === 'hue' ? 'disagree in hue' : 'disagree';
  return sameImage
    ? `Same image: ${a} and ${b} show no measurable difference at ${samples} samples per pixel (${evidence}).`
    : `Different images: ${a} and ${b} ${how} by more than noise at ${samples} samples per pixel (${evidence}).`;
}

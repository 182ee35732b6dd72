import { seededRandom } from '../../core/random.ts';

/** The smallest p-value is one over this. */
const MAX_DRAWS = 10_000;

/** This many draws as extreme as the data settle that the p-value is not small (Besag and Clifford 1991). */
const ENOUGH_EXTREME = 100;

/** For each replicate, the same list of differences. */
export type Differences = readonly Float64Array[];

export interface Family {
  differences: Differences;
  /** Adds to each difference's variance. */
  floors: Float64Array;
  /** Below 1, the family needs stronger evidence, and so takes less of the others' power. */
  weight?: number;
}

/**
 * Tests that independent replicates differ from zero by symmetric noise alone. Each family of differences
 * scores the sum of its squared t-like ratios, and the highest standardised score is held against the
 * same score under random changes of each replicate's sign.
 */
export function signFlipTest(families: Family[], seed: number): number {
  const count = families[0].differences.length;
  const forms = families.map(agreements);
  const signs = new Float64Array(count).fill(1);
  const score = () => Math.max(...forms.map((form) => signedSum(form, signs)));
  const observed = score();

  const random = seededRandom(seed);
  let extreme = 0;
  for (let draws = 1; draws < MAX_DRAWS; draws++) {
    for (let i = 0; i < count; i++) signs[i] = random() < 0.5 ? -1 : 1;
    if (score() >= observed && ++extreme === ENOUGH_EXTREME) return extreme / draws;
  }
  return (extreme + 1) / MAX_DRAWS;
}

/**
 * How far each pair of replicates leans the same way. A sum of squared ratios is a constant plus the
 * signed sum of these, which are scaled to give that sum a standard deviation of `weight`.
 */
function agreements({ differences, floors, weight = 1 }: Family): Float64Array {
  const weights = floors.map((floor, at) => {
    const variance = differences.reduce((total, replicate) => total + replicate[at] ** 2, floor);
    return variance > 0 ? 1 / variance : 0;
  });
  const pairs = new Float64Array((differences.length * (differences.length - 1)) / 2);
  let pair = 0;
  differences.forEach((first, i) => {
    for (const second of differences.slice(0, i)) {
      for (let at = 0; at < weights.length; at++) pairs[pair] += weights[at] * first[at] * second[at];
      pair++;
    }
  });
  const spread = Math.sqrt(pairs.reduce((total, value) => total + value ** 2, 0));
  return pairs.map((value) => (weight * value) / (spread || 1));
}

function signedSum(pairs: Float64Array, signs: Float64Array): number {
  let total = 0;
  for (let i = 1, pair = 0; i < signs.length; i++) {
    let row = 0;
    for (let j = 0; j < i; j++) row += pairs[pair++] * signs[j];
    total += row * signs[i];
  }
  return total;
}

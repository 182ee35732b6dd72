import { median } from './summary.ts';

export interface Interval {
  estimate: number;
  low: number;
  high: number;
}

/** The chance of each value of Wilcoxon's statistic, when each of `count` signs is a coin's toss. */
function rankSumChances(count: number): Float64Array {
  const chances = new Float64Array((count * (count + 1)) / 2 + 1);
  chances[0] = 1;
  for (let rank = 1; rank <= count; rank++) {
    for (let total = (rank * (rank + 1)) / 2; total >= 0; total--) {
      chances[total] = (chances[total] + (total >= rank ? chances[total - rank] : 0)) / 2;
    }
  }
  return chances;
}

/**
 * The centre of values that are symmetric about it (Hodges and Lehmann 1963), with the exact 95% interval
 * of Wilcoxon's signed-rank test. It assumes no distribution, and a few wild values hardly move it.
 */
export function centerInterval(values: readonly number[]): Interval {
  const averages = values.flatMap((a, i) => values.slice(i).map((b) => (a + b) / 2)).sort((a, b) => a - b);
  const chances = rankSumChances(values.length);
  let outside = -1;
  for (let tail = chances[0]; tail <= 0.025; tail += chances[outside + 1]) outside++;
  const estimate = median(averages);
  if (outside < 0) return { estimate, low: -Infinity, high: Infinity };
  return { estimate, low: averages[outside], high: averages[averages.length - 1 - outside] };
}

// Moves counts towards what is expected, by as much as a right sampler's rounding could have moved them away.
import { clamp } from '../../core/clamp.ts';
import { sum } from '../statistics/summary.ts';
import { COARSEST_STEP } from './rounding.ts';
import { SECTORS, STRIPS, type Tally } from './tally.ts';

const NEGLIGIBLE_COUNT = 0.01;

const limited = (value: number, limit: number) => clamp(value, -limit, limit);

/** The bins, with the first and the last strip moved towards their due by at most half a step of a coarse mapping. */
export function excuseEnds({ bins }: Tally): Float64Array {
  const excused = Float64Array.from(bins);
  const count = sum(bins);
  for (const strip of [excused.subarray(0, SECTORS), excused.subarray(-SECTORS)]) {
    const excess = limited(sum(strip) - count / STRIPS, count * (COARSEST_STEP / 2));
    strip.forEach((_, sector) => (strip[sector] -= excess / SECTORS));
  }
  return excused;
}

/** Takes `budget` counts off the residuals, from the cells that are off by the largest ratio. */
export function excuseRounding(observed: Float64Array, expected: Float64Array, budget: number): Float64Array {
  const trimmed = (cell: number, ratio: number) =>
    limited(observed[cell] - expected[cell], ratio * expected[cell]);
  // Newton's method on a convex, falling cost: it climbs to the ratio at which the budget is just spent.
  let ratio = 0;
  for (;;) {
    let [cost, slope] = [0, 0];
    for (let cell = 0; cell < expected.length; cell++) {
      const over = Math.abs(observed[cell] - expected[cell]) - ratio * expected[cell];
      if (over > 0) {
        cost += over;
        slope += expected[cell];
      }
    }
    if (cost <= budget + NEGLIGIBLE_COUNT) return expected.map((mean, cell) => mean + trimmed(cell, ratio));
    ratio += (cost - budget) / slope;
  }
}

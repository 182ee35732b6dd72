import gammainc from '@stdlib/math-base-special-gammainc';

/** Pearson's statistic is far from chi-square in cells that expect fewer counts, so those are pooled. */
const MIN_EXPECTED = 10;

export interface ChiSquareResult {
  statistic: number;
  degreesOfFreedom: number;
  pValue: number;
}

/** Pearson's test of counts against expected counts with the same total. */
export function chiSquareTest(observed: ArrayLike<number>, expected: ArrayLike<number>): ChiSquareResult {
  let [statistic, cells, pooledObserved, pooledExpected] = [0, 0, 0, 0];
  for (let i = 0; i < expected.length; i++) {
    if (expected[i] < MIN_EXPECTED) {
      pooledObserved += observed[i];
      pooledExpected += expected[i];
    } else {
      statistic += (observed[i] - expected[i]) ** 2 / expected[i];
      cells++;
    }
  }
  // The floor keeps one stray count from failing a test, while many still do.
  statistic += (pooledObserved - pooledExpected) ** 2 / Math.max(pooledExpected, MIN_EXPECTED);
  const degreesOfFreedom = Math.max(1, pooledExpected > 0 ? cells : cells - 1);
  // The chi-square distribution's upper tail is the regularised upper incomplete gamma function.
  return { statistic, degreesOfFreedom, pValue: gammainc(statistic / 2, degreesOfFreedom / 2, true, true) };
}

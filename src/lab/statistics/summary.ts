export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function mean(values: readonly number[] | Float32Array): number {
  return sum(values) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The interquartile mean: it ignores wild values as the median does, yet falls between a coarse clock's steps. */
export function middleMean(values: readonly number[]): number {
  const quarter = values.length >> 2;
  return mean(values.toSorted((a, b) => a - b).slice(quarter, values.length - quarter));
}

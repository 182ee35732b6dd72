/** The value below which `share` of the weight lies, or undefined where there is no weight. */
export function quantile(values: readonly number[], share: number, weights?: readonly number[]) {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const weightOf = (index: number) => weights?.[index] ?? 1;
  let left = share * order.reduce((sum, index) => sum + weightOf(index), 0);
  const found = order.find((index) => (left -= weightOf(index)) < 0);
  return found === undefined ? undefined : values[found];
}

const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Whether a picture and its warnings meet an entry of expected.json, and the figures that say so. */
export function judge({ width, height, data }, warnings, { low, high, noise, top = 1, warns }) {
  const pixels = Array.from({ length: width * Math.round(top * height) }, (_, i) =>
    data.subarray(3 * i, 3 * i + 3),
  );
  const color = [0, 1, 2].map((channel) => average(pixels.map((pixel) => pixel[channel])));
  const grey = average(color);
  const deviation = Math.sqrt(average(pixels.map((pixel) => (average(pixel) - grey) ** 2)));
  const spread = deviation && deviation / grey;

  const isWithinBounds = color.every(
    (value, i) => value >= (low[i] ?? low[0]) && value <= (high[i] ?? high[0]),
  );
  const checks = [
    [
      isWithinBounds,
      `${color.map((value) => value.toFixed(3)).join(' ')}, from ${low.join(' ')} to ${high.join(' ')}`,
    ],
    noise !== undefined && [spread <= noise, `noise ${spread.toFixed(2)}, at most ${noise}`],
    warns && [warnings.length > 0, warnings.length > 0 ? 'it warns' : 'a warning is missing'],
  ].filter(Boolean);
  return { holds: checks.every(([holds]) => holds), figures: checks.map(([, text]) => text).join('; ') };
}

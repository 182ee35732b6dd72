import type { Size } from '../../core/image.ts';

/** One half of a filter, from its centre outwards. The other half is that times `parity`. */
export interface Kernel {
  weights: Float64Array;
  parity: 1 | -1;
}

/** Taps below this are lost in float32, so they are not worth their time. */
const NEGLIGIBLE = 1e-9;

/** Samples `shape` at whole pixels. Its positive weights then sum to 1, and any negative ones to −1. */
export function kernelOf(shape: (x: number) => number, radius: number, parity: 1 | -1 = 1): Kernel {
  let [positive, negative] = [0, 0];
  for (let x = -radius; x <= radius; x++) {
    positive += Math.max(0, shape(x));
    negative -= Math.min(0, shape(x));
  }
  const weights = Float64Array.from(
    { length: radius + 1 },
    (_, x) => shape(x) / (shape(x) < 0 ? negative : positive),
  );
  const reach = weights.findLastIndex((weight) => Math.abs(weight) > NEGLIGIBLE);
  return { weights: weights.slice(0, reach + 1), parity };
}

/** Filters along each row. Beyond the picture, its edge pixels repeat. */
export function filterRows(plane: Float32Array, { width }: Size, { weights, parity }: Kernel): Float32Array {
  const radius = weights.length - 1;
  const result = new Float32Array(plane.length);
  const row = new Float32Array(width + 2 * radius);
  for (let start = 0; start < plane.length; start += width) {
    row.fill(plane[start], 0, radius).fill(plane[start + width - 1], radius + width);
    row.set(plane.subarray(start, start + width), radius);
    for (let x = 0, centre = radius; x < width; x++, centre++) {
      let total = weights[0] * row[centre];
      for (let tap = 1; tap <= radius; tap++)
        total += weights[tap] * (row[centre + tap] + parity * row[centre - tap]);
      result[start + x] = total;
    }
  }
  return result;
}

/** The same down each column, a row at a time so that memory is read in order. */
export function filterColumns(
  plane: Float32Array,
  { width, height }: Size,
  { weights, parity }: Kernel,
): Float32Array {
  const result = new Float32Array(plane.length);
  const totals = new Float64Array(width);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) totals[x] = weights[0] * plane[y * width + x];
    for (let tap = 1; tap < weights.length; tap++) {
      const weight = weights[tap];
      const below = width * Math.min(y + tap, height - 1);
      const above = width * Math.max(y - tap, 0);
      for (let x = 0; x < width; x++) totals[x] += weight * (plane[below + x] + parity * plane[above + x]);
    }
    result.set(totals, y * width);
  }
  return result;
}

import type { FloatImage } from '../core/image.ts';

/** Drops alpha and puts the top row first. */
export function imageOfRgba(
  rgba: ArrayLike<number>,
  width: number,
  height: number,
  firstRow: 'top' | 'bottom',
): FloatImage {
  const data = new Float32Array(3 * width * height);
  for (let y = 0; y < height; y++) {
    const row = firstRow === 'top' ? y : height - 1 - y;
    for (let x = 0; x < width; x++) {
      for (let channel = 0; channel < 3; channel++)
        data[3 * (y * width + x) + channel] = rgba[4 * (row * width + x) + channel];
    }
  }
  return { width, height, data };
}

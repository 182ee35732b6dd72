import type { FloatImage } from '../core/image.ts';

/** Half a gigabyte on the device: 8192 by 4096. */
const MAX_PIXELS = 2 ** 25;

/** Far above the sun, and low enough that sums of many samples stay finite. */
const MAX_RADIANCE = 1e20;

/** What a sky's value counts as: what is no radiance is black. */
export function radianceOf(value: number): number {
  return value > 0 && value < Infinity ? Math.min(value, MAX_RADIANCE) : 0;
}

/** Halves the image until it fits. Each new pixel is the mean of those it covers, so a small sun keeps its power. */
export function shrinkSky(image: FloatImage, maxSide: number): FloatImage {
  let { width, height } = image;
  while (Math.max(width, height) > maxSide || width * height > MAX_PIXELS) {
    [width, height] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  }
  if (width === image.width && height === image.height) return image;

  const data = new Float32Array(3 * width * height);
  const counts = new Uint32Array(width * height);
  for (let y = 0, from = 0; y < image.height; y++) {
    const row = width * Math.floor((y * height) / image.height);
    for (let x = 0; x < image.width; x++) {
      const pixel = row + Math.floor((x * width) / image.width);
      counts[pixel]++;
      for (let channel = 0; channel < 3; channel++)
        data[3 * pixel + channel] += radianceOf(image.data[from++]);
    }
  }
  for (let at = 0; at < data.length; at++) data[at] /= counts[Math.floor(at / 3)];
  return { width, height, data };
}

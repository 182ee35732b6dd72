import { clamp } from '../core/clamp.ts';
import { luminance, type FloatImage } from '../core/image.ts';
import type { Table } from './table.ts';

/** Half a gigabyte on the device: 8192 by 4096. */
const MAX_PIXELS = 2 ** 25;

/** Powers of two, so that a random number splits exactly into a slot and a place within it. */
const SLOTS = { columns: 512, rows: 256 };

/**
 * What is dimmer than the mean keeps this part of its weight, so that an even sky still has a density.
 * A tuned value, which changes noise alone: more takes samples from the sun.
 */
const DIM_SHARE = 0.05;

export interface PackedSky {
  /** Radiance, and in alpha the density over solid angle that sampling aims for. */
  radiance: Table<Float32Array>;
  /** Equally likely rectangles that tile the image: u, v, width, height. */
  slots: Table<Float32Array>;
  warnings: string[];
}

/** `image` holds radiances, as the loaders' `repairSky` leaves them. */
export function packSky(image: FloatImage, maxSide: number): PackedSky {
  const { width, height, data } = shrinkSky(image, maxSide);
  const texels = new Float32Array(4 * width * height);
  const sines = Array.from({ length: height }, (_, y) => Math.sin((Math.PI * (y + 0.5)) / height));
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let channel = 0; channel < 3; channel++) texels[4 * pixel + channel] = data[3 * pixel + channel];
    texels[4 * pixel + 3] = luminance(texels[4 * pixel], texels[4 * pixel + 1], texels[4 * pixel + 2]);
  }
  const radiance = { width, height, texels };
  aimAboveTheMean(radiance, sines);

  const warning = `The sky was scaled down from ${image.width}×${image.height} to ${width}×${height} to fit this device.`;
  return { radiance, slots: cutIntoSlots(radiance, sines), warnings: data === image.data ? [] : [warning] };
}

/** Halves the image until it fits. Each new pixel is the mean of those it covers, so a small sun keeps its power. */
function shrinkSky(image: FloatImage, maxSide: number): FloatImage {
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
      for (let channel = 0; channel < 3; channel++) data[3 * pixel + channel] += image.data[from++];
    }
  }
  for (let at = 0; at < data.length; at++) data[at] /= counts[Math.floor(at / 3)];
  return { width, height, data };
}

/**
 * Turns alpha from luminance into a density. Sampling the BSDF finds the even part of a sky well enough, so light
 * samples go to what is brighter (Karlík et al. 2019, "MIS Compensation").
 */
function aimAboveTheMean({ width, height, texels }: Table<Float32Array>, sines: number[]): void {
  const integrate = () => {
    let total = 0;
    for (let pixel = 0; pixel < width * height; pixel++)
      total += texels[4 * pixel + 3] * sines[Math.floor(pixel / width)];
    return (total * 2 * Math.PI ** 2) / (width * height);
  };
  const level = integrate() / (4 * Math.PI);
  for (let at = 3; at < texels.length; at += 4)
    texels[at] = Math.max(texels[at] - level, DIM_SHARE * texels[at]);
  const integral = integrate();
  for (let at = 3; integral > 0 && at < texels.length; at += 4) texels[at] /= integral;
}

/** Cuts the image into strips of equal weight, then each strip into rectangles of equal weight. */
function cutIntoSlots({ width, height, texels }: Table<Float32Array>, sines: number[]): Table<Float32Array> {
  // Bilinear reading spreads an eighth of each pixel onto each neighbour.
  const rowWeights = (y: number) => {
    const at = (x: number, row: number) => texels[4 * (clamp(row, 0, height - 1) * width + x) + 3];
    const column = new Float64Array(width).map((_, x) => at(x, y - 1) + 6 * at(x, y) + at(x, y + 1));
    return column.map((own, x) => sines[y] * (column[(x || width) - 1] + 6 * own + column[(x + 1) % width]));
  };
  const rowTotals = new Float64Array(height).map((_, y) =>
    rowWeights(y).reduce((sum, weight) => sum + weight),
  );
  const rowEdges = equalWeightEdges(rowTotals, SLOTS.rows);

  const slots = new Float32Array(4 * SLOTS.columns * SLOTS.rows);
  for (let strip = 0; strip < SLOTS.rows; strip++) {
    const [top, bottom] = [rowEdges[strip], rowEdges[strip + 1]];
    const weights = new Float64Array(width);
    for (let y = Math.floor(top); y < bottom; y++)
      rowWeights(y).forEach((weight, x) => (weights[x] += weight));
    const edges = equalWeightEdges(weights, SLOTS.columns);
    for (let column = 0; column < SLOTS.columns; column++) {
      const at = 4 * (strip * SLOTS.columns + column);
      slots[at] = edges[column] / width;
      slots[at + 1] = top / height;
      slots[at + 2] = (edges[column + 1] - edges[column]) / width;
      slots[at + 3] = (bottom - top) / height;
    }
  }
  return { width: SLOTS.columns, height: SLOTS.rows, texels: slots };
}

/**
 * The edges of `count` intervals of about equal weight. No interval takes in part of a cell along with
 * other cells: a sliver of the sun in a wide, dim interval would make fireflies.
 */
function equalWeightEdges(weights: Float64Array, count: number): Float64Array {
  const sums = new Float64Array(weights.length + 1);
  weights.forEach((weight, cell) => (sums[cell + 1] = sums[cell] + weight));
  const edges = new Float64Array(count + 1).fill(weights.length);

  const divide = (start: number, end: number, firstSlot: number, slots: number): void => {
    const total = sums[end] - sums[start];
    if (slots === 1 || end - start === 1 || total === 0) {
      for (let i = 0; i < slots; i++) edges[firstSlot + i] = start + ((end - start) * i) / slots;
      return;
    }
    const half = sums[start] + total / 2;
    let cut = start + 1;
    while (cut < end - 1 && sums[cut] + sums[cut + 1] < 2 * half) cut++;
    const share = clamp(Math.round((slots * (sums[cut] - sums[start])) / total), 1, slots - 1);
    divide(start, cut, firstSlot, share);
    divide(cut, end, firstSlot + share, slots - share);
  };
  divide(0, weights.length, 0, count);
  return edges;
}

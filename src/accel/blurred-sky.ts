import { vec3 } from 'gl-matrix';
import type { Table } from './table.ts';

const SIZE = { width: 64, height: 32 };

/** The blur's standard deviation, in radians. It is two texels, so bilinear reading shows no grid. */
const SPREAD = 0.2;

/** A small copy of a lat-long image, blurred alike in every direction, for a background. */
export function blurSky({ width, height, texels }: Table<Float32Array>): Table<Float32Array> {
  const count = SIZE.width * SIZE.height;
  const directions = Array.from({ length: count }, (_, cell) => {
    const azimuth = (2 * Math.PI * (cell % SIZE.width)) / SIZE.width;
    const polar = (Math.PI * (Math.floor(cell / SIZE.width) + 0.5)) / SIZE.height;
    return [Math.sin(polar) * Math.cos(azimuth), Math.cos(polar), Math.sin(polar) * Math.sin(azimuth)];
  });

  // Every pixel goes into a cell, so that a small sun keeps its power. A small image is spread over the cells.
  const [columns, rows] = [Math.max(width, SIZE.width), Math.max(height, SIZE.height)];
  const cells = new Float64Array(4 * count);
  for (let y = 0; y < rows; y++) {
    const weight = Math.sin((Math.PI * (y + 0.5)) / rows);
    const [from, to] = [
      Math.floor((y * height) / rows) * width,
      Math.floor((y * SIZE.height) / rows) * SIZE.width,
    ];
    for (let x = 0; x < columns; x++) {
      const pixel = 4 * (from + Math.floor((x * width) / columns));
      const cell = 4 * (to + Math.floor((x * SIZE.width) / columns));
      for (let channel = 0; channel < 4; channel++)
        cells[cell + channel] += weight * (channel < 3 ? texels[pixel + channel] : 1);
    }
  }

  const blurred = new Float32Array(4 * count);
  directions.forEach((direction, at) => {
    const sums = [0, 0, 0, 0];
    for (let cell = 0; cell < count; cell++) {
      const weight = Math.exp((vec3.dot(direction, directions[cell]) - 1) / SPREAD ** 2);
      for (let channel = 0; channel < 4; channel++) sums[channel] += weight * cells[4 * cell + channel];
    }
    blurred.set(
      sums.map((sum) => sum / sums[3]),
      4 * at,
    );
  });
  return { ...SIZE, texels: blurred };
}

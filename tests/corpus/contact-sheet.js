import { basename } from 'node:path';
import { encode } from 'fast-png';

const MOST_COLUMNS = 8;

export const toByte = (radiance) => Math.round(255 * Math.min(radiance, 1) ** (1 / 2.2));

/** RGB bytes of pictures of one size in a grid, and the names in each of its rows. */
export function contactSheet(pictures) {
  const [{ width, height }] = pictures;
  const columns = Math.min(pictures.length, MOST_COLUMNS);
  const rows = Array.from({ length: Math.ceil(pictures.length / columns) }, () => []);
  const data = new Uint8Array(3 * columns * width * rows.length * height);
  pictures.forEach((picture, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    rows[row].push(basename(picture.name));
    for (let y = 0; y < height; y++) {
      const line = picture.data.subarray(3 * width * y, 3 * width * (y + 1));
      data.set(line, 3 * width * ((row * height + y) * columns + column));
    }
  });
  return { png: encode({ width: columns * width, height: rows.length * height, data, channels: 3 }), rows };
}

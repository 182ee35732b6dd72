import type { FloatImage } from '../core/image.ts';

/** A colour PFM: a text header, whose negative scale means little-endian, then rows from the bottom up. */
export function encodePfm({ width, height, data }: FloatImage): Uint8Array {
  const header = new TextEncoder().encode(`PF\n${width} ${height}\n-1.0\n`);
  const bytes = new Uint8Array(header.length + data.byteLength);
  bytes.set(header);
  const pixels = new DataView(bytes.buffer, header.length);
  const rowLength = 3 * width;
  for (let y = 0; y < height; y++) {
    const source = (height - 1 - y) * rowLength;
    for (let i = 0; i < rowLength; i++) pixels.setFloat32(4 * (y * rowLength + i), data[source + i], true);
  }
  return bytes;
}

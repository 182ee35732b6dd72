import type { FloatImage, Size } from '../core/image.ts';
import { joinParts, type Encoder } from './parts.ts';

/** A colour PFM: a text header, whose negative scale means little-endian, then rows from the bottom up. */
export function pfmEncoder({ width, height }: Size): Encoder<FloatImage> {
  const header = new TextEncoder().encode(`PF\n${width} ${height}\n-1.0\n`);
  const rowLength = 3 * width;
  let rowsBelow = height;
  return ({ height: rows, data }) => {
    const pixels = new DataView(new ArrayBuffer(data.byteLength));
    for (let y = 0; y < rows; y++) {
      const source = (rows - 1 - y) * rowLength;
      for (let i = 0; i < rowLength; i++) pixels.setFloat32(4 * (y * rowLength + i), data[source + i], true);
    }
    rowsBelow -= rows;
    const part = {
      position: header.length + 4 * rowLength * rowsBelow,
      bytes: new Uint8Array(pixels.buffer),
    };
    return rowsBelow > 0 ? [part] : [{ position: 0, bytes: header }, part];
  };
}

export function encodePfm(image: FloatImage): Uint8Array {
  return joinParts(pfmEncoder(image)(image));
}

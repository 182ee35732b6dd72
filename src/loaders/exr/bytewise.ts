// The compressions that work on bytes: RLE, ZIP and PXR24.
import { unzlibSync } from 'fflate';
import { forEachRow, readUncompressed, totalBytes, type Decompress, type Plane } from './planes.ts';
import { expectIntact, Reader } from './reader.ts';

export function inflate(data: Uint8Array, length: number): Uint8Array {
  if (length === 0) return new Uint8Array();
  const bytes = unzlibSync(data, { out: new Uint8Array(length) });
  expectIntact(bytes.length === length);
  return bytes;
}

export function expandRuns(data: Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let filled = 0;
  for (let at = 0; at < data.length;) {
    const code = data[at++];
    if (code < 128) bytes.fill(data[at++], filled, (filled += code + 1));
    else for (let left = 256 - code; left > 0; left--) bytes[filled++] = data[at++];
  }
  expectIntact(filled === length);
  return bytes;
}

/** The even bytes were put before the odd ones, and each was then stored as its difference from the last. */
export function undoPrediction(differences: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(differences.length);
  let [value, at] = [128, 0];
  for (const first of [0, 1]) {
    for (let i = first; i < bytes.length; i += 2) bytes[i] = value = (value + differences[at++] - 128) & 0xff;
  }
  return bytes;
}

export const decompressRle: Decompress = (data, chunk) =>
  readUncompressed(undoPrediction(expandRuns(data, totalBytes(chunk.planes))), chunk);

export const decompressZip: Decompress = (data, chunk) =>
  readUncompressed(undoPrediction(inflate(data, totalBytes(chunk.planes))), chunk);

/** PXR24 drops a float's lowest byte. */
const KEPT_BYTES = { uint: 4, half: 2, float: 3 };

/** Each row holds the differences between its samples, all the highest bytes first. */
export const decompressPxr24: Decompress = (data, chunk) => {
  const keptBytes = ({ type, width, height }: Plane) => KEPT_BYTES[type] * width * height;
  const length = chunk.planes.reduce((sum, plane) => sum + keptBytes(plane), 0);
  const reader = new Reader(inflate(data, length));
  forEachRow(chunk, (row, { type, width }) => {
    const stored = reader.bytes(KEPT_BYTES[type] * width);
    const Samples = type === 'half' ? Uint16Array : Uint32Array;
    const samples = new Samples(row.buffer as ArrayBuffer, row.byteOffset, width);
    for (let x = 0, value = 0; x < width; x++) {
      let difference = 0;
      for (let at = x; at < stored.length; at += width) difference = (difference << 8) | stored[at];
      samples[x] = value = (value + (type === 'float' ? difference << 8 : difference)) | 0;
    }
  });
};

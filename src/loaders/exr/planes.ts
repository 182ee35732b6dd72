import type { Box, Channel } from './header.ts';
import { Reader } from './reader.ts';

/** One channel's samples within a chunk, row after row. */
export interface Plane extends Channel {
  width: number;
  height: number;
  bytes: Uint8Array;
}

/** A few rows, or a tile: what is compressed as one. */
export interface Chunk extends Box {
  planes: Plane[];
}

/** Fills the chunk's planes from `data`. */
export type Decompress = (data: Uint8Array, chunk: Chunk) => void;

export function sampleBytes({ type }: Channel): number {
  return type === 'half' ? 2 : 4;
}

/** A channel has samples where a coordinate is a multiple of its step. */
function samplesIn(start: number, length: number, step: number): number {
  return Math.ceil((start + length) / step) - Math.ceil(start / step);
}

export function emptyChunk(box: Box, channels: Channel[]): Chunk {
  const planes = channels.map((channel) => {
    const width = samplesIn(box.x, box.width, channel.stepX);
    const height = samplesIn(box.y, box.height, channel.stepY);
    return { ...channel, width, height, bytes: new Uint8Array(width * height * sampleBytes(channel)) };
  });
  return { ...box, planes };
}

export function totalBytes(planes: Plane[]): number {
  return planes.reduce((sum, { bytes }) => sum + bytes.length, 0);
}

export function wordsOf({ bytes }: Plane): Uint16Array {
  return new Uint16Array(bytes.buffer);
}

/** Visits the rows in the order of an uncompressed file: each line's channels in turn. */
export function forEachRow(
  { y, height, planes }: Chunk,
  visit: (row: Uint8Array, plane: Plane) => void,
): void {
  for (let line = 0; line < height; line++) {
    for (const plane of planes) {
      if ((y + line) % plane.stepY !== 0) continue;
      const length = plane.width * sampleBytes(plane);
      const start = length * samplesIn(y, line, plane.stepY);
      visit(plane.bytes.subarray(start, start + length), plane);
    }
  }
}

export const readUncompressed: Decompress = (data, chunk) => {
  const reader = new Reader(data);
  forEachRow(chunk, (row) => row.set(reader.bytes(row.length)));
};

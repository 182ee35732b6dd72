import { TABLE_WIDTH_BITS } from './layout.ts';

/** An array of texels, four numbers each, wrapped into the rows of a texture. */
export interface Table<Texels extends Float32Array | Uint32Array> {
  width: number;
  height: number;
  texels: Texels;
}

export function createTable<Texels extends Float32Array | Uint32Array>(
  TexelArray: new (length: number) => Texels,
  texelCount: number,
): Table<Texels> {
  const width = Math.max(1, Math.min(texelCount, 1 << TABLE_WIDTH_BITS));
  const height = Math.max(1, Math.ceil(texelCount / width));
  return { width, height, texels: new TexelArray(4 * width * height) };
}

/** The same memory, to store a float's bits in an integer table. */
export function asFloats(words: Uint32Array): Float32Array {
  return new Float32Array(words.buffer, words.byteOffset, words.length);
}

import { decodeHuffman } from './huffman.ts';
import { sampleBytes, totalBytes, wordsOf, type Decompress } from './planes.ts';
import { expectIntact, Reader } from './reader.ts';

const BITMAP_BYTES = 2 ** 16 / 8;

/** Turns the mean and the difference at two places back into the two values. */
type Unpair = (words: Uint16Array, first: number, second: number) => void;

const unpairSigned: Unpair = (words, first, second) => {
  const difference = (words[second] << 16) >> 16;
  words[first] += (difference + 1) >> 1;
  words[second] = words[first] - difference;
};

/** For values of more than 14 bits, whose differences wrap round. */
const unpairModular: Unpair = (words, first, second) => {
  const difference = words[second];
  words[second] = words[first] - (difference >> 1);
  words[first] = words[second] + difference - 0x8000;
};

/** Each word became its rank among those in use, then a Haar wavelet's coefficient, then a Huffman code. */
export const decompressPiz: Decompress = (data, { planes }) => {
  const reader = new Reader(data);
  const used = readUsedWords(reader);
  const ranks = decodeHuffman(reader.bytes(reader.i32()), totalBytes(planes) / 2);
  const unpair = used.length <= 2 ** 14 ? unpairSigned : unpairModular;
  let start = 0;
  for (const plane of planes) {
    const words = wordsOf(plane);
    // The two halves of a 32-bit sample are transformed apart.
    const stride = sampleBytes(plane) / 2;
    for (let half = 0; half < stride; half++)
      undoWavelet(ranks.subarray(start + half), plane.width, plane.height, stride, unpair);
    for (let i = 0; i < words.length; i++) words[i] = used[ranks[start++]];
  }
};

function readUsedWords(reader: Reader): number[] {
  const [firstByte, lastByte] = [reader.u16(), reader.u16()];
  expectIntact(lastByte < BITMAP_BYTES);
  const used = [0];
  for (let byte = firstByte; byte <= lastByte; byte++) {
    for (let bits = reader.u8(), word = 8 * byte; bits > 0; bits >>= 1, word++) {
      if (bits & 1 && word > 0) used.push(word);
    }
  }
  return used;
}

function undoWavelet(
  words: Uint16Array,
  width: number,
  height: number,
  stride: number,
  unpair: Unpair,
): void {
  const coarsest = (2 ** (31 - Math.clz32(Math.min(width, height)))) >> 1;
  for (let step = coarsest; step >= 1; step >>= 1) {
    const [right, down] = [step * stride, step * stride * width];
    for (let y = 0; y + step <= height; y += 2 * step) {
      const hasSecondRow = y + 2 * step <= height;
      for (let x = 0; x + step <= width; x += 2 * step) {
        const hasSecondColumn = x + 2 * step <= width;
        const at = stride * (y * width + x);
        if (hasSecondRow) unpair(words, at, at + down);
        if (hasSecondRow && hasSecondColumn) {
          unpair(words, at + right, at + right + down);
          unpair(words, at + down, at + down + right);
        }
        if (hasSecondColumn) unpair(words, at, at + right);
      }
    }
  }
}

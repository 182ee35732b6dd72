import { halfTable } from './half.ts';
import { wordsOf, type Decompress, type Plane } from './planes.ts';
import { Reader } from './reader.ts';

/** Down the first column, and then each further column from the one on its left. */
const ORDER = [4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15];
/** A shift that no real block needs marks a block of one value. */
const FLAT_SHIFT = 13;

const perceptualTable = halfTable((value) => 8 * Math.log(value));

/** Halves come in blocks of 4×4, and other samples as they are. */
export const decompressB44: Decompress = (data, { planes }) => {
  const reader = new Reader(data);
  for (const plane of planes) {
    if (plane.type === 'half') readBlocks(reader, plane);
    else plane.bytes.set(reader.bytes(plane.bytes.length));
  }
};

function readBlocks(reader: Reader, plane: Plane): void {
  const { width, height } = plane;
  const words = wordsOf(plane);
  const table = plane.isPerceptual ? perceptualTable() : undefined;
  const block = new Uint16Array(16);
  for (let top = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4) {
      readBlock(reader, block);
      for (let i = 0; i < 16; i++) {
        const [x, y] = [left + (i & 3), top + (i >> 2)];
        // The block's integers are in the order of the halves that they stand for.
        const half = block[i] & 0x8000 ? block[i] & 0x7fff : block[i] ^ 0xffff;
        if (x < width && y < height) words[y * width + x] = table ? table[half] : half;
      }
    }
  }
}

/** A first value, then six bits each for a shift and 15 differences. */
function readBlock(reader: Reader, block: Uint16Array): void {
  block.fill((reader.u8() << 8) | reader.u8());
  let [bits, unread] = [reader.u8(), 2];
  const shift = bits >> unread;
  if (shift >= FLAT_SHIFT) return;
  for (const i of ORDER) {
    if (unread < 6) {
      bits = (bits << 8) | reader.u8();
      unread += 8;
    }
    const difference = ((bits >> (unread -= 6)) & 63) - 32;
    block[i] = block[i % 4 === 0 ? i - 4 : i - 1] + (difference << shift);
  }
}

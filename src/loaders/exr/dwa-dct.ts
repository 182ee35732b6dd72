import { HALVES, halfTable, toHalf } from './half.ts';
import { wordsOf, type Plane } from './planes.ts';
import { expectIntact } from './reader.ts';

/** No coefficient is a NaN, so words from here up count zeros; a count of none ends the block. */
const ZERO_RUN = 0xff00;

const diagonal = (place: number) => (place >> 3) + (place & 7);
/** The places in a block, to and fro along its diagonals. */
const ZIGZAG = Uint8Array.from({ length: 64 }, (_, place) => place).sort(
  (a, b) => diagonal(a) - diagonal(b) || (diagonal(a) % 2 ? a - b : b - a),
);

/** At 8 × frequency + position. */
const COSINES = Float32Array.from({ length: 64 }, (_, i) =>
  i < 8 ? Math.SQRT1_2 / 2 : Math.cos(((2 * (i & 7) + 1) * (i >> 3) * Math.PI) / 16) / 2,
);

/** Stored values follow a gamma of 2.2 up to 1, and a logarithm beyond. */
const linearTable = halfTable((value) => {
  const size = Math.abs(value);
  return Math.sign(value) * (size <= 1 ? size ** 2.2 : Math.exp(2.2 * (size - 1)));
});

/** Turns a chunk's coefficients into samples, in blocks of 8×8. Each block's mean (DC) is kept apart from the rest (AC). */
export class DctDecoder {
  readonly #ac: Uint16Array;
  #dc: Uint16Array;
  #nextAc = 0;
  readonly #rows = new Float32Array(64);

  constructor(ac: Uint16Array, dc: Uint16Array) {
    this.#ac = ac;
    this.#dc = dc;
  }

  /** The next plane, or the next three where they are red, green and blue. */
  decode(planes: Plane[]): void {
    const [{ width, height, isPerceptual }] = planes;
    const [across, count] = [Math.ceil(width / 8), Math.ceil(width / 8) * Math.ceil(height / 8)];
    const blocks = planes.map(() => new Float32Array(64));
    const outputs = planes.map((plane) =>
      plane.type === 'half' ? wordsOf(plane) : new Float32Array(plane.bytes.buffer),
    );
    const table = planes.length === 3 || !isPerceptual ? linearTable() : undefined;
    for (let index = 0; index < count; index++) {
      blocks.forEach((block, i) => this.#readBlock(block, HALVES[this.#dc[i * count + index]]));
      if (blocks.length === 3) toRgb(blocks);
      const [left, top] = [8 * (index % across), 8 * Math.floor(index / across)];
      const [right, bottom] = [Math.min(left + 8, width), Math.min(top + 8, height)];
      outputs.forEach((output, i) => {
        const isHalf = output instanceof Uint16Array;
        for (let y = top; y < bottom; y++) {
          for (let x = left; x < right; x++) {
            const stored = toHalf(blocks[i][8 * (y - top) + x - left]);
            const half = table ? table[stored] : stored;
            output[y * width + x] = isHalf ? half : HALVES[half];
          }
        }
      });
    }
    this.#dc = this.#dc.subarray(planes.length * count);
  }

  /** The inverse transform: along the rows as each coefficient arrives, since most are zero, then down the columns. */
  #readBlock(block: Float32Array, dc: number): void {
    const rows = this.#rows.fill(0).fill(dc * COSINES[0], 0, 8);
    let lastRow = 0;
    for (let i = 1; i < 64;) {
      expectIntact(this.#nextAc < this.#ac.length);
      const word = this.#ac[this.#nextAc++];
      if (word >= ZERO_RUN) {
        i += word - ZERO_RUN || 64;
        continue;
      }
      const row = ZIGZAG[i] >> 3;
      const column = ZIGZAG[i++] & 7;
      for (let x = 0; x < 8; x++) rows[8 * row + x] += HALVES[word] * COSINES[8 * column + x];
      lastRow = Math.max(lastRow, row);
    }
    for (let place = 0; place < 64; place++) {
      let sum = 0;
      for (let row = 0; row <= lastRow; row++)
        sum += rows[8 * row + (place & 7)] * COSINES[8 * row + (place >> 3)];
      block[place] = sum;
    }
  }
}

/** From Rec. 709 luma and chroma, in place. */
function toRgb([first, second, third]: Float32Array[]): void {
  for (let i = 0; i < 64; i++) {
    const luma = first[i];
    const blue = second[i];
    const red = third[i];
    first[i] = luma + 1.5747 * red;
    second[i] = luma - 0.1873 * blue - 0.4682 * red;
    third[i] = luma + 1.8556 * blue;
  }
}

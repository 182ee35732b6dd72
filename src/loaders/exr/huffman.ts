import { expectIntact, Reader } from './reader.ts';

const LONGEST_CODE = 58;
/** Codes up to this length are found by one look-up. */
const TABLE_BITS = 12;
/** In the list of lengths, values beyond the longest code stand for runs of unused symbols. */
const SHORT_GAP = { first: 59, least: 2 };
const LONG_GAP = { marker: 63, least: 6 };

/** Highest bit first. */
class Bits {
  position = 0;
  readonly #view: DataView;

  constructor(bytes: Uint8Array) {
    const padded = new Uint8Array(bytes.length + 4);
    padded.set(bytes);
    this.#view = new DataView(padded.buffer);
  }

  peek(count: number): number {
    return (this.#view.getInt32(this.position >>> 3) << (this.position & 7)) >>> (32 - count);
  }

  take(count: number): number {
    const value = this.peek(count);
    this.position += count;
    return value;
  }
}

/** A canonical code, in which longer codes have the smaller values. */
class Code {
  /** By the length of their codes. */
  readonly #symbols: number[][] = Array.from({ length: LONGEST_CODE + 1 }, () => []);
  readonly #firstCodes: number[] = [];
  /** A symbol and its length, as 64 × symbol + length, or 0 for the start of a longer code. */
  readonly #table = new Int32Array(2 ** TABLE_BITS);

  constructor(bits: Bits, firstSymbol: number, lastSymbol: number) {
    for (let symbol = firstSymbol; symbol <= lastSymbol;) {
      const length = bits.take(6);
      if (length === LONG_GAP.marker) symbol += LONG_GAP.least + bits.take(8);
      else if (length >= SHORT_GAP.first) symbol += SHORT_GAP.least + length - SHORT_GAP.first;
      else this.#symbols[length].push(symbol++);
    }
    for (let length = LONGEST_CODE, first = 0; length > 0; length--) {
      this.#firstCodes[length] = first;
      if (length <= TABLE_BITS) this.#tabulate(length);
      first = (first + this.#symbols[length].length) >> 1;
    }
  }

  read(bits: Bits): number {
    let code = bits.peek(TABLE_BITS);
    const entry = this.#table[code];
    bits.position += entry ? entry & 63 : TABLE_BITS;
    if (entry) return entry >> 6;
    for (let length = TABLE_BITS + 1; ; length++) {
      expectIntact(length <= LONGEST_CODE);
      code = 2 * code + bits.take(1);
      const index = code - this.#firstCodes[length];
      if (index >= 0 && index < this.#symbols[length].length) return this.#symbols[length][index];
    }
  }

  #tabulate(length: number): void {
    const span = 2 ** (TABLE_BITS - length);
    let start = span * this.#firstCodes[length];
    for (const symbol of this.#symbols[length])
      this.#table.fill(64 * symbol + length, start, (start += span));
  }
}

/** The 16-bit words of PIZ and DWA. The last symbol repeats the word before it. */
export function decodeHuffman(data: Uint8Array, count: number): Uint16Array {
  const words = new Uint16Array(count);
  if (count === 0) return words;
  const reader = new Reader(data);
  const [firstSymbol, repeatSymbol] = [reader.i32(), reader.i32()];
  expectIntact(firstSymbol >= 0 && repeatSymbol <= 2 ** 16);
  reader.bytes(12); // Two lengths that the data imply, and a spare field.
  const bits = new Bits(reader.bytes());
  const code = new Code(bits, firstSymbol, repeatSymbol);
  bits.position = 8 * Math.ceil(bits.position / 8);
  for (let filled = 0; filled < count;) {
    const symbol = code.read(bits);
    if (symbol !== repeatSymbol) words[filled++] = symbol;
    else words.fill(words[filled - 1], filled, (filled += bits.take(8)));
  }
  return words;
}

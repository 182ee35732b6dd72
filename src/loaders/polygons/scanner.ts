import { decodeText } from '../text.ts';

const [LF, CR, SPACE, HASH, PLUS, COMMA, MINUS, POINT, SLASH, ZERO, LOWER_E, BACKSLASH] =
  new TextEncoder().encode('\n\r #+,-./0e\\');
const LOWER_CASE_BIT = 0x20;
const LONGEST_KEYWORD = 32;
const POWERS_OF_TEN = Array.from({ length: 309 }, (_, exponent) => Number(`1e${exponent}`));

/** C2 A0, or A0 alone, is the no-break space of text that was copied from a web page. */
const isInk = (byte: number) => byte > SPACE && byte !== 0xc2 && byte !== 0xa0;

/** Reads lines of words and numbers straight from bytes: a large mesh does not fit in a string. */
export class Scanner {
  /** Counts from 1. */
  line = 1;
  readonly #bytes: Uint8Array;
  #at = 0;

  /** `bytes` come from `narrowText`. */
  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Moves to the next word on this line, before any comment. A backslash at its end continues a line. */
  hasWord(): boolean {
    for (; ; this.#at++) {
      const byte = this.#peek();
      if (byte === LF || byte === CR || byte === HASH) return false;
      if (isInk(byte) && !(byte === BACKSLASH && this.#continuesLine())) return true;
    }
  }

  /** Moves to the next word on any line. False at the end of the file. */
  seekWord(): boolean {
    while (!this.hasWord()) {
      if (this.#at >= this.#bytes.length) return false;
      this.skipLine();
    }
    return true;
  }

  skipLine(): void {
    this.#skipToLineEnd();
    this.#at += this.#peek() === CR && this.#bytes[this.#at + 1] === LF ? 2 : 1;
    this.line++;
  }

  /** Unlike `skipLine`, follows a continued line to its end, and stops there. */
  skipWords(): void {
    while (this.hasWord()) this.#at++;
  }

  /** In lower case. */
  keyword(): string {
    let word = '';
    for (; isInk(this.#peek()) && word.length < LONGEST_KEYWORD; this.#at++)
      word += String.fromCharCode(this.#peek());
    return word.toLowerCase();
  }

  /** The rest of the line, in which # starts no comment: 3ds Max names a material "Material #1". */
  rest(): string {
    const pieces = [];
    for (;;) {
      const start = this.#at;
      this.#skipToLineEnd();
      const piece = decodeText(this.#bytes.subarray(start, this.#at)).trim();
      if (!piece.endsWith('\\')) return [...pieces, piece].join(' ').trim();
      pieces.push(piece.slice(0, -1).trim());
      this.skipLine();
    }
  }

  /** Steps over a slash, if one comes next. */
  takeSlash(): boolean {
    return this.#take(SLASH);
  }

  /** Reads up to a space or a slash. NaN unless that is a number, whose decimal mark may be a comma. */
  number(): number {
    const sign = this.#sign();
    const start = this.#at;
    let value = this.#digits(0);
    let digitCount = this.#at - start;
    let exponent = 0;
    if (this.#take(POINT) || this.#take(COMMA)) {
      const fractionStart = this.#at;
      value = this.#digits(value);
      exponent = fractionStart - this.#at;
      digitCount -= exponent;
    }
    if ((this.#peek() | LOWER_CASE_BIT) === LOWER_E) {
      this.#at++;
      exponent += this.#sign() * this.#digits(0);
    }
    this.#take(COMMA);
    if (this.#skipField() || digitCount === 0) return NaN;
    const power = POWERS_OF_TEN[Math.abs(exponent)] ?? Infinity;
    return sign * (exponent < 0 ? value / power : value * power);
  }

  /** The end of the file reads as the end of a line. */
  #peek(): number {
    return this.#at < this.#bytes.length ? this.#bytes[this.#at] : LF;
  }

  #take(byte: number): boolean {
    if (this.#peek() !== byte) return false;
    this.#at++;
    return true;
  }

  #sign(): number {
    if (this.#take(MINUS)) return -1;
    this.#take(PLUS);
    return 1;
  }

  /** Appends the digits that come next to `value`. */
  #digits(value: number): number {
    for (let digit; (digit = this.#peek() - ZERO) >= 0 && digit <= 9; this.#at++) value = 10 * value + digit;
    return value;
  }

  /** Whether there was anything to skip, as in "1.#QNAN". */
  #skipField(): boolean {
    const start = this.#at;
    for (let byte; isInk((byte = this.#peek())) && byte !== SLASH; this.#at++) {
      if (byte === BACKSLASH && this.#lineEndAfterBackslash()) break;
      if (byte === HASH && this.#bytes[this.#at - 1] !== POINT) break;
    }
    return this.#at > start;
  }

  #skipToLineEnd(): void {
    while (this.#peek() !== LF && this.#peek() !== CR) this.#at++;
  }

  #lineEndAfterBackslash(): boolean {
    let at = this.#at + 1;
    while (this.#bytes[at] <= SPACE && this.#bytes[at] !== LF && this.#bytes[at] !== CR) at++;
    return !(this.#bytes[at] > SPACE);
  }

  /** If so, stops on the line's last byte. */
  #continuesLine(): boolean {
    if (!this.#lineEndAfterBackslash()) return false;
    this.skipLine();
    this.#at--;
    return true;
  }
}

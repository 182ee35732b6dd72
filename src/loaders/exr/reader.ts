import { viewOf } from '../files.ts';

/** Reads little-endian fields in turn. Past the end it throws a RangeError, which means "cut short or damaged". */
export class Reader {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
  }

  u8(): number {
    return this.#view.getUint8(this.#advance(1));
  }

  u16(): number {
    return this.#view.getUint16(this.#advance(2), true);
  }

  i32(): number {
    return this.#view.getInt32(this.#advance(4), true);
  }

  u64(): number {
    return Number(this.#view.getBigUint64(this.#advance(8), true));
  }

  f32(): number {
    return this.#view.getFloat32(this.#advance(4), true);
  }

  bytes(length = this.remaining): Uint8Array {
    return this.#bytes.subarray(this.#advance(length), this.#position);
  }

  /** Text that a zero byte ends. */
  name(): string {
    const length = this.#bytes.indexOf(0, this.#position) - this.#position;
    const name = new TextDecoder().decode(this.bytes(length));
    this.#advance(1);
    return name;
  }

  get remaining(): number {
    return this.#bytes.length - this.#position;
  }

  #advance(length: number): number {
    expectIntact(length >= 0 && length <= this.remaining);
    return (this.#position += length) - length;
  }
}

export function expectIntact(condition: unknown): asserts condition {
  if (!condition) throw new RangeError('The file contradicts itself.');
}

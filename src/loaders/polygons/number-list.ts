type TypedArray = Int32Array | Float32Array | Float64Array;

/** A typed array that grows with what a file holds, never with what it claims. */
export class NumberList<Values extends TypedArray> {
  length = 0;
  #values: Values;
  readonly #Type: new (length: number) => Values;

  constructor(Type: new (length: number) => Values) {
    this.#Type = Type;
    this.#values = new Type(16);
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = new this.#Type(2 * this.length);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
  }

  get(index: number): number {
    return this.#values[index];
  }

  padTo(length: number, value: number): void {
    while (this.length < length) this.push(value);
  }

  /** Not a copy. */
  view(): Values {
    return this.#values.subarray(0, this.length) as Values;
  }
}

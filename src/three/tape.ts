/** A list of values that is written at every frame. Numbers are kept apart, so that writing them allocates nothing. */
export class Tape {
  #numbers = new Float64Array(1024);
  #numberCount = 0;
  readonly #others: unknown[] = [];
  #otherCount = 0;

  rewind(): void {
    this.#numberCount = this.#otherCount = 0;
  }

  addNumber(value: number): void {
    if (this.#numberCount === this.#numbers.length) {
      const longer = new Float64Array(2 * this.#numberCount);
      longer.set(this.#numbers);
      this.#numbers = longer;
    }
    this.#numbers[this.#numberCount++] = value;
  }

  addNumbers(values: ArrayLike<number>): void {
    for (let at = 0; at < values.length; at++) this.addNumber(values[at]);
  }

  /** It counts by identity. */
  addOther(value: unknown): void {
    this.#others[this.#otherCount++] = value;
  }

  get numbers(): Float64Array {
    return this.#numbers.subarray(0, this.#numberCount);
  }

  /** Numbers may differ by `tolerance`. */
  matches(other: Tape, tolerance: number): boolean {
    if (this.#numberCount !== other.#numberCount || this.#otherCount !== other.#otherCount) return false;
    for (let at = 0; at < this.#numberCount; at++)
      if (Math.abs(this.#numbers[at] - other.#numbers[at]) > tolerance) return false;
    for (let at = 0; at < this.#otherCount; at++) if (this.#others[at] !== other.#others[at]) return false;
    return true;
  }
}

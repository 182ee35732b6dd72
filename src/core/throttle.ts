/** Work that is done again and again may take this share of the time. */
const MAX_SHARE = 0.1;

/** Spaces out work that can wait, and the more the longer it takes. */
export class Throttle {
  readonly #milliseconds: number;
  #dueAt = 0;

  /** `milliseconds` is the least time between two runs. */
  constructor(milliseconds: number) {
    this.#milliseconds = milliseconds;
  }

  get isDue(): boolean {
    return performance.now() >= this.#dueAt;
  }

  /** Runs `work` now, due or not, and starts the wait. */
  run(work: () => void): void {
    const start = performance.now();
    work();
    this.waitAfter(start);
  }

  /** Starts the wait for work that began at `start` and has just ended. */
  waitAfter(start: number): void {
    this.#dueAt = start + Math.max(this.#milliseconds, (performance.now() - start) / MAX_SHARE);
  }
}

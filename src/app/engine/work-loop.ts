export interface Work {
  /** Does one slice of work, and resolves to whether more is left. */
  step(): Promise<boolean>;
  onBusy(busy: boolean): void;
  onError(error: unknown): void;
}

/** The one place that work reaches the device from. It sleeps when done, and while the tab is hidden. */
export class WorkLoop {
  readonly #work: Work;
  #queue: Promise<unknown> = Promise.resolve();
  #stepQueued = false;

  constructor(work: Work) {
    this.#work = work;
    document.addEventListener('visibilitychange', () => this.wake());
  }

  /** Something changed: take at least one more step. */
  wake(): void {
    if (this.#stepQueued) return;
    this.#stepQueued = true;
    this.#work.onBusy(true);
    void this.exclusive(() => this.#step());
  }

  /** Runs `job` between two steps, with the device to itself. */
  exclusive<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(job);
    // The failure belongs to the caller; the queue goes on.
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #step(): Promise<void> {
    this.#stepQueued = false;
    try {
      if (!document.hidden && (await this.#work.step())) this.wake();
    } catch (error) {
      this.#work.onError(error);
    }
    if (!this.#stepQueued) this.#work.onBusy(false);
  }
}

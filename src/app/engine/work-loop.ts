/** Does one slice of work, and resolves to whether more is left. */
type Step = () => Promise<boolean>;

/** The one place that work reaches the device from. It sleeps when done, and while the tab is hidden. */
export class WorkLoop {
  readonly #step: Step;
  readonly #onError: (error: unknown) => void;
  #queue: Promise<unknown> = Promise.resolve();
  #stepQueued = false;

  constructor(step: Step, onError: (error: unknown) => void) {
    this.#step = step;
    this.#onError = onError;
    document.addEventListener('visibilitychange', () => this.wake());
  }

  /** Something changed: take at least one more step. */
  wake(): void {
    if (this.#stepQueued) return;
    this.#stepQueued = true;
    this.exclusive(async () => {
      this.#stepQueued = false;
      if (!document.hidden && (await this.#step())) this.wake();
    }).catch(this.#onError);
  }

  /** Runs `job` between two steps, with the device to itself. */
  exclusive<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(job);
    // The failure belongs to the caller; the queue goes on.
    this.#queue = result.catch(() => undefined);
    return result;
  }
}

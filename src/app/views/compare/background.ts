import { isSame } from '../../../core/same.ts';

/** A value that takes a wait. One is worked out at a time, and the last stays until the next has come. */
export class Background<Value> {
  value?: Value;
  /** Settles when the work under way does, and never rejects. */
  pending?: Promise<void>;
  readonly #onError: (error: unknown) => void;
  #subject?: unknown[];
  #asked?: unknown[];

  constructor(onError: (error: unknown) => void) {
    this.#onError = onError;
  }

  /** A change of `version` makes the value old, and a change of `subject` makes it wrong. */
  follow(subject: unknown[], version: unknown[], work: () => Promise<Value> | undefined): void {
    if (!isSame(subject, this.#subject)) {
      this.#subject = subject;
      this.value = this.#asked = undefined;
    }
    if (this.pending || isSame(version, this.#asked)) return;
    this.#asked = version;
    const asked = this.#subject;
    this.pending = work()
      ?.then((value) => void (asked === this.#subject && (this.value = value)), this.#onError)
      .finally(() => (this.pending = undefined));
  }
}

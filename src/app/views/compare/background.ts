import { changeDetector } from '../../../core/same.ts';

/** A value that is computed asynchronously, one job at a time. The last result stays until the next arrives. */
export class Background<Value> {
  value?: Value;
  /** Settles when the work under way does, and never rejects. */
  pending?: Promise<void>;
  readonly #onError: (error: unknown) => void;
  readonly #isNew = { subject: changeDetector(), version: changeDetector() };
  #subject = Symbol();

  constructor(onError: (error: unknown) => void) {
    this.#onError = onError;
  }

  /** A change of `version` makes the value old, and a change of `subject` makes it wrong. */
  follow(subject: unknown[], version: unknown[], work: () => Promise<Value> | undefined): void {
    if (this.#isNew.subject(subject)) [this.#subject, this.value] = [Symbol(), undefined];
    if (this.pending || !this.#isNew.version(this.#subject, version)) return;
    const asked = this.#subject;
    this.pending = work()
      ?.then((value) => void (asked === this.#subject && (this.value = value)), this.#onError)
      .finally(() => (this.pending = undefined));
  }
}

import { DeviceError } from '../core/errors.ts';
import { nextTask } from '../core/tasks.ts';
import { Picture, type Canvas } from './picture.ts';

/** A browser that means to give a context back does so within a few seconds. */
const RESTORE_MILLISECONDS = 30_000;

/** Lends a picture to one piece of work at a time, and makes it anew after a lost context. */
export class PictureKeeper {
  picture: Picture;
  readonly #canvas: Canvas;
  readonly #lifetime = new AbortController();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(canvas: Canvas, picture: Picture) {
    this.#canvas = canvas;
    this.picture = picture;
    const askToRestore = (event: Event) => event.preventDefault();
    canvas.addEventListener('webglcontextlost', askToRestore, { signal: this.#lifetime.signal });
  }

  get isLost(): boolean {
    return this.picture.device.isLost;
  }

  /** Work that a lost context cuts short is done again. */
  use<Result>(
    work: (picture: Picture, signal: AbortSignal) => Promise<Result>,
    callerSignal?: AbortSignal,
  ): Promise<Result> {
    const signal = AbortSignal.any([this.#lifetime.signal, ...(callerSignal ? [callerSignal] : [])]);
    const turn = this.#queue.then(async () => {
      for (;;) {
        signal.throwIfAborted();
        if (this.isLost) await this.#restore(signal);
        try {
          return await work(this.picture, signal);
        } catch (error) {
          if (!this.isLost) throw error;
        }
      }
    });
    this.#queue = turn.catch(() => {});
    return turn;
  }

  async dispose(): Promise<void> {
    if (!this.#lifetime.signal.aborted) {
      this.#lifetime.abort(new DOMException('The renderer was disposed.', 'AbortError'));
      this.#queue = this.#queue.then(() => this.picture.dispose());
    }
    await this.#queue;
  }

  async #restore(signal: AbortSignal): Promise<void> {
    const { device, state } = this.picture;
    const deadline = performance.now() + RESTORE_MILLISECONDS;
    while (device.gl.isContextLost()) {
      signal.throwIfAborted();
      if (performance.now() > deadline)
        throw new DeviceError('The browser took the graphics context away and kept it. Use a new canvas.');
      await nextTask();
    }
    this.picture = await Picture.create(this.#canvas, state, { signal });
    device.dispose();
  }
}

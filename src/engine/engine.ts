import { DeviceError } from '../core/errors.ts';
import { nextTask } from '../core/tasks.ts';
import { ContextLostError } from '../gpu/context.ts';
import { releaseContext, retireContext, reviveContext } from './idle-contexts.ts';
import { Session, type Canvas } from './session.ts';

/** A browser that means to give a context back does so within a few seconds. */
const RESTORE_MILLISECONDS = 30_000;

/** Work that resets the device each time must not be tried for ever. */
const MAX_ATTEMPTS = 3;

type Work<Result> = (session: Session, signal: AbortSignal) => Promise<Result>;

/** Owns the device. It lends it to one job at a time, and replaces it when the browser takes it away. */
export class Engine {
  /** See `Device.isShared`. */
  isShared = false;
  readonly #canvas: Canvas | undefined;
  readonly #lifetime = new AbortController();
  #queue: Promise<unknown> = Promise.resolve();
  #session: Session | undefined;

  /** One piece of work, on a device of its own. */
  static once<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
    const engine = new Engine();
    return engine.use(work, signal).finally(() => engine.dispose());
  }

  /** Without a canvas it makes its own. `onChange` hears when the context is lost, and when it is back. */
  constructor(canvas?: Canvas, onChange?: (event: Event) => void) {
    this.#canvas = canvas;
    if (canvas) reviveContext(canvas);
    const listen = (type: string, listener: (event: Event) => void) =>
      canvas?.addEventListener(type, listener, { signal: this.#lifetime.signal });
    listen('webglcontextlost', (event) => event.preventDefault()); // Asks the browser to restore it.
    if (onChange) for (const type of ['webglcontextlost', 'webglcontextrestored']) listen(type, onChange);
  }

  /** The latest, which may be lost. */
  get session(): Session | undefined {
    return this.#session;
  }

  get isLost(): boolean {
    return this.#session?.device.isLost ?? false;
  }

  /** Runs `job` once those before it have ended. Its failure is the caller's, and the queue goes on. */
  exclusive<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(job);
    this.#queue = result.catch(() => {});
    return result;
  }

  /** For an exclusive job: a session that lives. Rejects with a ContextLostError while the context is away. */
  async open(): Promise<Session> {
    if (this.isLost) this.#close();
    const ownCanvas = () => globalThis.document?.createElement('canvas') ?? new OffscreenCanvas(1, 1);
    this.#session ??= await Session.create(this.#canvas ?? ownCanvas());
    this.#session.device.isShared = this.isShared;
    return this.#session;
  }

  /** An exclusive job that is done again, on a new session, if a lost context cuts it short. */
  use<Result>(work: Work<Result>, callerSignal?: AbortSignal): Promise<Result> {
    const signal = AbortSignal.any([this.#lifetime.signal, ...(callerSignal ? [callerSignal] : [])]);
    return this.exclusive(async () => {
      for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
        signal.throwIfAborted();
        if (this.isLost || attempt > 1) await this.#untilRestored(signal);
        try {
          return await work(await this.open(), signal);
        } catch (error) {
          // Whatever is under way can fail in any manner when the context goes.
          if (!this.isLost && !(error instanceof ContextLostError)) throw error;
        }
      }
      throw new ContextLostError();
    });
  }

  /** Stops all work, and frees all that was made on the device. */
  async dispose(): Promise<void> {
    this.#lifetime.abort(new DOMException('The renderer was disposed.', 'AbortError'));
    await this.exclusive(async () => {
      if (this.#canvas && this.#session) retireContext(this.#session.device.gl);
      this.#close();
    });
  }

  #close(): void {
    this.#session?.dispose();
    if (!this.#canvas && this.#session) releaseContext(this.#session.device.gl);
    this.#session = undefined;
  }

  /** The engine's own canvas is simply replaced, so only a client's is waited for. */
  async #untilRestored(signal: AbortSignal): Promise<void> {
    const gl = this.#canvas?.getContext('webgl2') as WebGL2RenderingContext | undefined;
    for (const deadline = performance.now() + RESTORE_MILLISECONDS; gl?.isContextLost(); await nextTask()) {
      signal.throwIfAborted();
      if (performance.now() > deadline)
        throw new DeviceError('The browser took the graphics context away and kept it. Use a new canvas.');
    }
  }
}

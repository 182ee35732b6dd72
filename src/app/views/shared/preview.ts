import type { PathTracer } from '../../../render/path-tracer.ts';
import type { TracerSettings } from '../../../render/tracer-settings.ts';
import type { PictureOptions } from '../../../scene/options.ts';
import type { Size } from '../../../core/image.ts';
import { affordableScale, pixelCount, PREVIEW_BUDGET, scaleSize } from '../../loop/resolution.ts';
import type { Session } from '../../../engine/session.ts';

/** The first pass may include the driver's compiling; the later ones tell the device's real speed. */
const PREVIEW_SAMPLES = 3;
/** The picture counts as moving until nothing has changed for this long. */
const SETTLE_MILLISECONDS = 200;

type PreviewOptions = PictureOptions & Pick<TracerSettings, 'backdrop' | 'guides'>;

/** Small, quick pictures that follow the hand, one for each sampler. They also measure the device's speed. */
export class Preview {
  readonly tracers: PathTracer[] = [];
  /** The best since the last change: pixels a millisecond when every tracer takes one sample. */
  speed = 0;
  readonly #session: Session;
  #options: PreviewOptions[] = [];
  #full: Size = { width: 1, height: 1 };
  #scale = 0;
  #changedAt = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  /** The pictures have the shape of `full`, and are never larger. */
  restart(options: PreviewOptions[], full: Size): void {
    this.#options = options;
    this.#full = full;
    this.#resize();
    this.#changedAt = performance.now();
    this.speed = 0;
  }

  /** Nothing has changed for a while, and `speed` is known. */
  get isSettled(): boolean {
    const isStill = performance.now() - this.#changedAt > SETTLE_MILLISECONDS;
    return isStill && !this.#canGrow && this.tracers[0].samples >= PREVIEW_SAMPLES;
  }

  /** A whole pass at once: a drag changes the camera between steps, and would undo half of one. */
  async step(): Promise<void> {
    if (this.#canGrow) this.#resize();
    const goal = this.tracers[0].samples + 1;
    let milliseconds = 0;
    for (const tracer of this.tracers) {
      while (tracer.samples < goal) await tracer.step(goal);
      milliseconds += tracer.frameMilliseconds;
    }
    this.speed = Math.max(this.speed, pixelCount(this.tracers[0].settings) / milliseconds || 0);
  }

  dispose(): void {
    for (const tracer of this.tracers) this.#session.release(tracer);
  }

  get #affordableScale(): number {
    return affordableScale(this.#full, this.speed, PREVIEW_BUDGET);
  }

  get #canGrow(): boolean {
    return this.#affordableScale > this.#scale;
  }

  #resize(): void {
    this.#scale = this.#affordableScale;
    const size = scaleSize(this.#full, this.#scale);
    this.#options.forEach((options, index) => {
      const tracer = (this.tracers[index] ??= this.#session.createTracer(
        { ...options, beacons: false },
        size,
      ));
      tracer.configure({ ...options, ...size });
      tracer.restart();
    });
  }
}

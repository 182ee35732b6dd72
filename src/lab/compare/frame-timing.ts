import { nextTask } from '../../core/tasks.ts';
import type { Timer } from '../../gpu/timer.ts';
import type { GpuScene } from '../../render/gpu-scene.ts';
import { PathTracer } from '../../render/path-tracer.ts';
import type { Sampler } from '../../render/samplers.ts';
import { PairedTiming, type Ratio, type Side } from '../paired-timing.ts';

export const TIMING_ROUNDS = 30;

/** Each timed draw lasts from this long to twice as long: far above the clock's step, and safe for a driver. */
const RUN_MILLISECONDS = 20;

/** The first draw is small enough for a phone. */
const FIRST_PATHS = 1024;
const MAX_SAMPLES = 1024;

export interface FrameTimingOptions {
  a: Sampler;
  b: Sampler;
  width: number;
  height: number;
  timer: Timer;
  seed: number;
}

/** Times a frame with sampler A against a frame with sampler B. A slow device draws it at a smaller size. */
export class FrameTiming {
  readonly #options: FrameTimingOptions;
  readonly #tracers: Record<Side, PathTracer>;
  readonly #timing: PairedTiming;
  #samples = 1;
  #paths = FIRST_PATHS;
  #isSized = false;

  constructor(gpuScene: GpuScene, options: FrameTimingOptions) {
    this.#options = options;
    const tracer = (sampler: Sampler) => new PathTracer(gpuScene, { width: 1, height: 1, sampler });
    this.#tracers = { a: tracer(options.a), b: tracer(options.b) };
    this.#timing = new PairedTiming(
      async (side, round) => (await this.#draw(side, round)).milliseconds,
      options.seed,
    );
  }

  get rounds(): number {
    return this.#timing.rounds;
  }

  get isDone(): boolean {
    return this.rounds >= TIMING_ROUNDS;
  }

  get ratio(): Ratio | undefined {
    return this.#timing.ratio;
  }

  /** The median time for one sample of every pixel, at the full size. NaN before the first round. */
  frameMilliseconds(side: Side): number {
    const { width, height } = this.#tracers[side].settings;
    const framesPerRun = (width * height * this.#samples) / (this.#options.width * this.#options.height);
    return this.#timing.medianTime(side) / framesPerRun;
  }

  /** About a tenth of a second's work. */
  async step(): Promise<void> {
    if (this.#isSized) return this.#timing.runRound();
    this.#resize();
    // The lesser of two, so that one hiccup does not settle for too little work.
    const times = [await this.#draw('a', 0), await this.#draw('b', 0)];
    const isLongEnough = times.every(({ wallMilliseconds }) => wallMilliseconds >= RUN_MILLISECONDS);
    this.#isSized = isLongEnough || this.#samples >= MAX_SAMPLES;
    this.#paths *= 2;
  }

  dispose(): void {
    this.#tracers.a.dispose();
    this.#tracers.b.dispose();
  }

  #resize(): void {
    const { width, height } = this.#options;
    const frames = this.#paths / (width * height);
    const scale = Math.min(1, Math.sqrt(frames));
    this.#samples = Math.max(1, Math.round(frames));
    for (const tracer of Object.values(this.#tracers)) {
      tracer.configure({ width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
    }
  }

  async #draw(side: Side, round: number) {
    const tracer = this.#tracers[side];
    tracer.configure({ seed: round });
    tracer.restart();
    await tracer.prepare();
    await nextTask();
    tracer.target.finish(); // Nothing queued earlier may count.
    return this.#options.timer.time(() => tracer.queuePass(this.#samples));
  }
}

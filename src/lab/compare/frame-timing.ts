import { nextTask } from '../../core/tasks.ts';
import type { Timer } from '../../gpu/timer.ts';
import type { GpuScene } from '../../render/gpu-scene.ts';
import { PathTracer } from '../../render/path-tracer.ts';
import { samplerName, type Sampler } from '../../core/samplers.ts';
import type { Ratio, Side } from '../paired-timing.ts';
import { BuildTiming, type Build } from './build-timing.ts';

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
  readonly #tracers: Record<Side, PathTracer[]>;
  readonly #timing: BuildTiming;
  #samples = 1;
  #paths = FIRST_PATHS;
  #isSized = false;

  constructor(gpuScene: GpuScene, options: FrameTimingOptions) {
    this.#options = options;
    const { a, b } = options;
    const tracers = (sampler: Sampler, builds: number[]) =>
      builds.map((build) => new PathTracer(gpuScene, { width: 1, height: 1, sampler, build }));
    // A sampler against itself shares no program either, or that trial of the method would be too easy.
    const isSame = samplerName(a) === samplerName(b);
    this.#tracers = { a: tracers(a, [0, 1]), b: tracers(b, isSame ? [2, 3] : [0, 1]) };
    this.#timing = new BuildTiming(
      async (side, build, round) => (await this.#draw(side, build, round)).milliseconds,
      options.seed,
    );
  }

  get rounds(): number {
    return this.#timing.final.rounds;
  }

  get isDone(): boolean {
    return this.rounds >= TIMING_ROUNDS;
  }

  get ratio(): Ratio | undefined {
    return this.#timing.final.ratio;
  }

  /** The median time for one sample of every pixel, at the full size. NaN before the first round. */
  frameMilliseconds(side: Side): number {
    const { width, height } = this.#tracers[side][0].settings;
    const framesPerRun = (width * height * this.#samples) / (this.#options.width * this.#options.height);
    return this.#timing.final.medianTime(side) / framesPerRun;
  }

  /** About a tenth of a second's work. */
  async step(): Promise<void> {
    if (this.#isSized) return this.#timing.runRound();
    this.#resize();
    this.#isSized = this.#samples >= MAX_SAMPLES || (await this.#isLongEnough());
    this.#paths *= 2;
  }

  dispose(): void {
    for (const tracer of Object.values(this.#tracers).flat()) tracer.dispose();
  }

  #resize(): void {
    const { width, height } = this.#options;
    const frames = this.#paths / (width * height);
    const scale = Math.min(1, Math.sqrt(frames));
    this.#samples = Math.max(1, Math.round(frames));
    for (const tracer of Object.values(this.#tracers).flat()) {
      tracer.configure({ width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
    }
  }

  /** Each side draws twice: the first draw at a new size is slow, and would settle for too little work. */
  async #isLongEnough(): Promise<boolean> {
    for (const side of ['a', 'b', 'a', 'b'] as const) {
      if ((await this.#draw(side, 0, 0)).wallMilliseconds < RUN_MILLISECONDS) return false;
    }
    return true;
  }

  async #draw(side: Side, build: Build, round: number) {
    const tracer = this.#tracers[side][build];
    tracer.configure({ seed: round });
    tracer.restart();
    await tracer.prepare();
    await nextTask();
    tracer.target.finish(); // Nothing queued earlier may count.
    return this.#options.timer.time(() => tracer.queuePass(this.#samples));
  }
}

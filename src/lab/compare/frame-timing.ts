import { samplerName, type Sampler } from '../../core/samplers.ts';
import { growRun } from '../../gpu/grow-run.ts';
import type { Timer } from '../../gpu/timer.ts';
import type { GpuScene } from '../../render/gpu-scene.ts';
import { PathTracer } from '../../render/path-tracer.ts';
import { TwinTiming, type Ratio, type Side } from '../paired-timing.ts';
import { passOf, timePass } from '../timed-draws.ts';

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
  readonly #timing: TwinTiming;
  #sizing: AsyncGenerator | undefined;
  #paths = FIRST_PATHS;

  constructor(gpuScene: GpuScene, options: FrameTimingOptions) {
    const { a, b, width, height, timer, seed } = (this.#options = options);
    const twinOf = (sampler: Sampler) => (TWIN: number) => {
      const pass = { entry: 'passes/twin-trace.glsl', defines: { TWIN } };
      return new PathTracer(gpuScene, { width: 1, height: 1, sampler, pass });
    };
    // A sampler timed against itself gets four programs too, so that it tests the method as it is used.
    const twinsOfB = samplerName(a) === samplerName(b) ? [2, 3] : [0, 1];
    this.#tracers = { a: [0, 1].map(twinOf(a)), b: twinsOfB.map(twinOf(b)) };
    const time = (side: Side, twin: number, round: number) =>
      timePass(timer, this.#tracers[side][twin], passOf(this.#paths, options), round);
    this.#timing = new TwinTiming(async (...run) => (await time(...run)).milliseconds, seed);

    const timeQuickerSide = async (paths: number) => {
      this.#paths = paths;
      const runs = [await time('a', 0, 0), await time('b', 0, 0)];
      return { wallMilliseconds: Math.min(...runs.map((run) => run.wallMilliseconds)) };
    };
    const amounts = { least: FIRST_PATHS, most: MAX_SAMPLES * width * height };
    this.#sizing = growRun(amounts, () => RUN_MILLISECONDS, timeQuickerSide);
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
    const { width, height, samples } = passOf(this.#paths, this.#options);
    const framesPerRun = (width * height * samples) / (this.#options.width * this.#options.height);
    return this.#timing.final.medianTime(side) / framesPerRun;
  }

  /** About a tenth of a second's work. */
  async step(): Promise<void> {
    if (!this.#sizing) return this.#timing.runRound();
    if ((await this.#sizing.next()).done) this.#sizing = undefined;
  }

  dispose(): void {
    for (const tracer of Object.values(this.#tracers).flat()) tracer.dispose();
  }
}

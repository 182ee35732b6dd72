import type { Size } from '../../core/image.ts';
import type { Sampler } from '../../core/samplers.ts';
import { growRun } from '../../gpu/grow-run.ts';
import type { Timer, Timing } from '../../gpu/timer.ts';
import type { GpuScene } from '../../render/gpu-scene.ts';
import { PathTracer, type TracerSettings } from '../../render/path-tracer.ts';
import { PairedTiming, SIDES, type Ratio, type Side, type TimingPlan } from '../paired-timing.ts';
import { passOf, timePass } from '../timed-draws.ts';

/** A round costs a twentieth of a compilation, and with four rounds the runs' noise outweighed the builds'. */
const PLAN: TimingPlan = { builds: [6, 12], rounds: 8 };

/** A second or two, with no builds but the picture's own. Two builds of one source can differ by twice 2%. */
const QUICK_PLAN: TimingPlan = { builds: [6, 6], rounds: 2, buildSpread: 0.04 };

/** Each timed draw lasts from this long to twice as long, unless the clock is coarse. That is safe for a driver. */
const RUN_MILLISECONDS = 20;

/** The longest that a step waits for a compilation: about a screen refresh. */
const WAIT_MILLISECONDS = 20;

/** The first draw is small enough for a phone. */
const FIRST_PATHS = 1024;
const MAX_SAMPLES = 1024;

export interface FrameTimingOptions extends Size, Record<Side, Sampler> {
  timer: Timer;
  seed: number;
  /** Times a picture's own programs, quickly and less finely. */
  tracing?: TracerSettings;
  /** The tracers of a comparison's pictures, whose scenes and caches the sides then have. */
  models?: Record<Side, PathTracer>;
}

/** Times a frame of A against a frame of B. A slow device draws it at a smaller size. */
export class FrameTiming extends PairedTiming<Side> {
  readonly #options: FrameTimingOptions;
  readonly #gpuScene: GpuScene;
  /** Sides with one scene draw into the same targets, so that they differ in nothing but the program. */
  readonly #tracers = new Map<GpuScene, PathTracer>();
  readonly #compiling: Promise<unknown>[] = [];
  #sizing: AsyncGenerator | undefined;
  #paths = FIRST_PATHS;

  constructor(gpuScene: GpuScene, options: FrameTimingOptions) {
    const { width, height, timer, seed, tracing } = options;
    const plan = { ...(tracing ? QUICK_PLAN : PLAN), clockStep: timer.step, seed };
    super(SIDES, async (...run) => (await this.#time(...run)).milliseconds, plan);
    this.#options = options;
    this.#gpuScene = gpuScene;
    const timeQuickerSide = async (paths: number) => {
      this.#paths = paths;
      const runs = [await this.#time('a', 0, 0), await this.#time('b', 0, 0)];
      return { wallMilliseconds: Math.min(...runs.map((run) => run.wallMilliseconds)) };
    };
    const amounts = { least: FIRST_PATHS, most: MAX_SAMPLES * width * height };
    this.#sizing = growRun(amounts, () => RUN_MILLISECONDS, timeQuickerSide);
  }

  get aOverB(): Ratio | undefined {
    return this.ratio('a', 'b');
  }

  /**
   * Milliseconds for one sample of every pixel, at the full size. There are none before the ratio, beside which two
   * early readings would pass for a result. The ratio is the finer measure, so they are set about their mean to agree with it.
   */
  get frames(): Record<Side, number> | undefined {
    const ratio = this.aOverB;
    const { width, height, samples } = passOf(this.#paths, this.#options);
    const framesPerRun = (width * height * samples) / (this.#options.width * this.#options.height);
    const mean = Math.sqrt(this.medianTime('a') * this.medianTime('b')) / framesPerRun;
    return ratio && { a: mean * Math.sqrt(ratio.ratio), b: mean / Math.sqrt(ratio.ratio) };
  }

  /** About a tenth of a second's work. While builds compile it only waits a little, so that the page stays alive. */
  async step(): Promise<void> {
    const { builds } = this;
    this.#compiling[builds] ??= Promise.all(SIDES.map((side) => this.#tracerFor(side, builds).compile()));
    const pause = new Promise((wake) => setTimeout(wake, WAIT_MILLISECONDS));
    if (!(await Promise.race([this.#compiling[builds], pause]))) return;
    if (!this.#sizing) return this.runRound();
    if ((await this.#sizing.next()).done) this.#sizing = undefined;
  }

  dispose(): void {
    for (const tracer of this.#tracers.values()) tracer.dispose();
  }

  #tracerFor(side: Side, build: number): PathTracer {
    // The sides never share a build, so that a sampler timed against itself tests the method as it is used.
    const pass = { entry: 'passes/build-trace.glsl', defines: { BUILD: 2 * build + SIDES.indexOf(side) } };
    const { tracing, models } = this.#options;
    const { gpuScene = this.#gpuScene, settings = tracing, cache } = models?.[side] ?? {};
    if (!this.#tracers.has(gpuScene))
      this.#tracers.set(
        gpuScene,
        new PathTracer(gpuScene, { ...settings, scatterSeed: undefined, width: 1, height: 1 }),
      );
    const tracer = Object.assign(this.#tracers.get(gpuScene)!, { cache });
    tracer.configure({ sampler: this.#options[side], ...(!tracing && { pass }) });
    return tracer;
  }

  #time(side: Side, build: number, round: number): Promise<Timing> {
    return timePass(
      this.#options.timer,
      this.#tracerFor(side, build),
      passOf(this.#paths, this.#options),
      round,
    );
  }
}

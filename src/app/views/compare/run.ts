import { DeviceError } from '../../../core/errors.ts';
import { Comparison, type ComparisonOptions } from '../../../lab/compare/comparison.ts';
import { FrameTiming } from '../../../lab/compare/frame-timing.ts';
import type { Verdict } from '../../../lab/compare/same-image.ts';
import type { Session } from '../../engine/session.ts';

/** One comparison of one scene. Accumulating and timing take turns, each for about half of the time. */
export class Run {
  readonly comparison: Comparison;
  readonly timing: FrameTiming;
  /** Why the timing gave up. The pictures go on without it. */
  timingFault?: string;
  readonly #spent = { tracing: 0, timing: 0 };
  #verdict?: Verdict;

  constructor({ gpuScene, timer }: Session, options: Required<ComparisonOptions>) {
    this.comparison = new Comparison(gpuScene, options);
    this.timing = new FrameTiming(gpuScene, { ...options, timer });
  }

  get isTiming(): boolean {
    return !this.timing.isDone && !this.timingFault;
  }

  /** As of the last power of two, or of the last sample. */
  get verdict(): Verdict | undefined {
    return this.#verdict;
  }

  hasWork(targetSamples: number): boolean {
    return this.isTiming || this.comparison.samples < targetSamples;
  }

  async step(targetSamples: number): Promise<void> {
    const { samples } = this.comparison;
    const isTimingsTurn =
      samples >= targetSamples || (samples > 0 && this.#spent.timing < this.#spent.tracing);
    const task = this.isTiming && isTimingsTurn ? 'timing' : 'tracing';
    const start = performance.now();
    await (task === 'timing' ? this.#time() : this.comparison.step(targetSamples));
    this.#spent[task] += performance.now() - start;
  }

  /** Testing is slow, so it is done only where the count is a power of two or has reached the target. */
  judge(targetSamples: number): void {
    const { samples } = this.comparison;
    const isDue = Number.isInteger(Math.log2(samples)) || samples >= targetSamples;
    if (isDue && samples !== this.#verdict?.samples) this.#verdict = this.comparison.verdict();
  }

  dispose(): void {
    this.comparison.dispose();
    this.timing.dispose();
  }

  async #time(): Promise<void> {
    try {
      await this.timing.step();
    } catch (error) {
      if (!(error instanceof DeviceError)) throw error;
      this.timingFault = error.message;
    }
  }
}

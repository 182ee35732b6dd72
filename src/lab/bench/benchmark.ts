import { SAMPLERS, type CustomSampler, type SamplerName } from '../../core/samplers.ts';
import type { Timing } from '../../gpu/timer.ts';
import { sum } from '../statistics/summary.ts';
import { aloneOnCpu, aloneOnGpu, heatmap, scaling } from './alone.ts';
import { EXPERIMENT_NAMES, EXPERIMENTS, type ExperimentName } from './catalog.ts';
import { FULL_EFFORT, QUICK_EFFORT, type Bench, type Experiment } from './experiment.ts';
import { ranking } from './ranking.ts';
import { frameShare } from './share.ts';
import { variance } from './variance.ts';

const RUNNERS = { gpu: aloneOnGpu, cpu: aloneOnCpu, scaling, heatmap, variance, ranking, share: frameShare };

const VOID: Timing = { milliseconds: NaN, wallMilliseconds: NaN };

export type ResultOf = {
  [Name in ExperimentName]: ReturnType<(typeof RUNNERS)[Name]> extends Experiment<infer Result>
    ? Result
    : never;
};

/** Plain data, with an entry for each experiment that has finished. */
export type BenchResults = Partial<ResultOf>;

export interface BenchmarkOptions extends Pick<Bench, 'device' | 'timer' | 'scene' | 'aspect'> {
  only?: readonly ExperimentName[];
  /** Fewer and shorter runs, and so wider intervals. */
  quick?: boolean;
  /** The user's, to rank beside the built-in ones. */
  samplers?: CustomSampler[];
}

/** The paper's experiments, one after another. Nothing runs between steps, so a pause spoils nothing. */
export class Benchmark {
  readonly results: BenchResults = {};
  readonly #bench: Bench;
  readonly #names: ExperimentName[];
  #experiment: Experiment<unknown> | undefined;
  #fraction = 0;
  #isInterrupted = false;

  constructor({ only = EXPERIMENT_NAMES, quick, samplers = [], ...options }: BenchmarkOptions) {
    this.#names = EXPERIMENT_NAMES.filter((name) => only.includes(name));
    const effort = quick ? QUICK_EFFORT : FULL_EFFORT;
    const all = [...(Object.keys(SAMPLERS) as SamplerName[]), ...samplers];
    this.#bench = { ...options, samplers: all, effort, guard: (run) => this.#guard(run) };
  }

  /** The experiment under way. There is none once all are done. */
  get current(): ExperimentName | undefined {
    return this.#names.find((name) => !this.results[name]);
  }

  get progress(): number {
    const { current } = this;
    if (!current) return 1;
    const weightOf = (names: ExperimentName[]) => sum(names.map((name) => EXPERIMENTS[name].weight));
    const finished = this.#names.filter((name) => this.results[name]);
    return (weightOf(finished) + this.#fraction * weightOf([current])) / weightOf(this.#names);
  }

  /** One round of timing, or the like: a few tenths of a second at most, unless a shader compiles. */
  async step(): Promise<void> {
    const { current } = this;
    if (!current) return;
    this.#isInterrupted = false;
    this.#experiment ??= RUNNERS[current](this.#bench, this.results);
    const { done, value } = await this.#experiment.next();
    this.#fraction = done ? 0 : value;
    if (!done) return;
    Object.assign(this.results, { [current]: value });
    this.#experiment = undefined;
  }

  /** Voids the timings of the step under way, and skips the rest of them. A later step makes up for it. */
  interrupt(): void {
    this.#isInterrupted = true;
  }

  dispose(): void {
    void this.#experiment?.return(undefined);
    this.#experiment = undefined;
  }

  async #guard(run: () => Promise<Timing>): Promise<Timing> {
    const timing = this.#isInterrupted ? VOID : await run();
    return this.#isInterrupted ? VOID : timing;
  }
}

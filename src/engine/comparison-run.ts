import { DeviceError } from '../core/errors.ts';
import type { TaskOptions } from '../core/tasks.ts';
import { Comparison, type ComparisonOptions } from '../lab/compare/comparison.ts';
import { imageStatement, namesOf, timeStatement, WAITING, type Findings } from '../lab/compare/findings.ts';
import { FrameTiming } from '../lab/compare/frame-timing.ts';
import type { Verdict } from '../lab/compare/same-image.ts';
import { samplerWarnings } from '../render/sampler-program.ts';
import type { Session } from './session.ts';

const HIDDEN_MILLISECONDS = 250;

const UNTIMED = { sentence: 'The frames were not timed.', standing: '', isFinal: true };

const CACHE_WARNINGS = {
  unused: 'A comparison uses the exact tracer, and not the light cache, on a side that does not ask for it.',
  used: 'The light cache is learnt once, so its own noise counts as a difference. Frame times leave the learning out.',
};

export interface RunOptions extends ComparisonOptions {
  seed: number;
  skipsTiming?: boolean;
}

/** One comparison of the session's scene, a step at a time. Tracing and timing each get about half of the time. */
export class ComparisonRun {
  readonly comparison: Comparison;
  readonly timing: FrameTiming;
  /** Why the timing gave up. The pictures go on without it. */
  timingFault?: DeviceError;
  /** As of the last call of `judge` that found one due. */
  verdict?: Verdict;
  #warnings: string[] | undefined;
  readonly #session: Session;
  readonly #skipsTiming: boolean;
  readonly #spent = { tracing: 0, timing: 0 };

  constructor(session: Session, { skipsTiming = false, ...options }: RunOptions) {
    this.#session = session;
    this.#skipsTiming = skipsTiming;
    this.comparison = new Comparison(session.gpuScene, options);
    const { a, b } = this.comparison.sides;
    const models = { a: a.tracer, b: b.tracer };
    this.timing = new FrameTiming(session.gpuScene, { ...options, models, timer: session.timer });
    session.own(this);
  }

  get isTiming(): boolean {
    return !this.#skipsTiming && !this.timing.isDone && !this.timingFault;
  }

  hasWork(goal: number): boolean {
    return this.isTiming || this.comparison.samples < goal;
  }

  async step(goal: number): Promise<void> {
    await this.#findWarnings();
    const { samples } = this.comparison;
    const isTimingsTurn = samples >= goal || (samples > 0 && this.#spent.timing < this.#spent.tracing);
    const task = this.isTiming && isTimingsTurn ? 'timing' : 'tracing';
    const start = performance.now();
    await (task === 'timing' ? this.#time() : this.comparison.step(goal));
    this.#spent[task] += performance.now() - start;
  }

  /** Testing is slow, so it is done only where the count is a power of two, or where work has stopped. */
  judge(goal: number, isPaused = false): void {
    const { samples } = this.comparison;
    const isDue = Number.isInteger(Math.log2(samples)) || samples >= goal || isPaused;
    if (isDue && samples !== this.verdict?.samples) this.verdict = this.comparison.verdict();
  }

  /** `draft` is a smaller run whose pictures stand in for this one's. */
  findings(goal: number, draft?: ComparisonRun): Findings {
    const { timing, timingFault } = this;
    const names = namesOf(this.comparison.options);
    const { verdict } = draft ?? this;
    const time = this.#skipsTiming ? UNTIMED : timeStatement(timing, names, this.#session.timer.kind);
    return {
      image: verdict ? imageStatement(verdict, names, goal, !!draft) : WAITING,
      time: timingFault ? { sentence: timingFault.message, standing: 'Stopped', isFinal: true } : time,
      frames: timing.frames,
      warnings: (draft ?? this).#warnings ?? [],
    };
  }

  /** All the tracing and then all the timing. Flat out, it holds the thread for longer at a time. */
  async finish(goal: number, { signal, onProgress }: TaskOptions, isFlatOut = false) {
    const { comparison, timing } = this;
    const { device, timer } = this.#session;
    const report = (stage: string, fraction?: number) => {
      signal?.throwIfAborted();
      onProgress?.(stage, fraction);
    };
    while (comparison.samples < goal) {
      report('Comparing', comparison.samples / goal);
      await (isFlatOut ? comparison.renderTo(goal, { onProgress: report }) : comparison.step(goal));
    }
    while (this.isTiming) {
      await this.#time();
      report('Timing', timing.progress);
    }
    if (this.timingFault) throw this.timingFault;
    this.judge(goal);
    const setting = { timer: timer.kind, device: device.name, warnings: await this.#findWarnings() };
    return { verdict: this.verdict!, time: timing.aOverB!, ...setting };
  }

  dispose(): void {
    this.comparison.dispose();
    this.timing.dispose();
  }

  async #findWarnings(): Promise<string[]> {
    if (this.#warnings) return this.#warnings;
    const warnings = [];
    for (const side of Object.values(this.comparison.sides)) {
      await side.prepare();
      const { gpuScene, settings } = side.tracer;
      warnings.push(...gpuScene.warnings, ...(await samplerWarnings(gpuScene, settings.sampler)));
      if (settings.usesCache) warnings.push(CACHE_WARNINGS.used);
      else if (gpuScene.scene.cache) warnings.push(CACHE_WARNINGS.unused);
    }
    return (this.#warnings = [...new Set(warnings)]);
  }

  async #time(): Promise<void> {
    // A browser starves a hidden page, which would spoil the times.
    const isHidden = globalThis.document?.hidden ?? false;
    this.#session.timer.setHidden(isHidden);
    if (isHidden) return new Promise((wake) => setTimeout(wake, HIDDEN_MILLISECONDS));
    try {
      await this.timing.step();
    } catch (error) {
      if (!(error instanceof DeviceError) || this.#session.device.isLost) throw error;
      this.timingFault = error;
    }
  }
}

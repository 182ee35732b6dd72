import { clamp } from '../../core/clamp.ts';
import { clockStep } from '../../core/clock.ts';
import type { Sampler } from '../../core/samplers.ts';
import type { Device } from '../../gpu/device.ts';
import { growRun } from '../../gpu/grow-run.ts';
import type { Timer, Timing } from '../../gpu/timer.ts';
import type { Scene } from '../../scene/scene.ts';
import { PairedTiming, type TimingPlan } from '../paired-timing.ts';

/** Does a short piece of work between yields, and yields the fraction done. Its `finally` frees what it holds. */
export type Experiment<Result> = AsyncGenerator<number, Result, void>;

export interface Effort {
  /** A timed run lasts at least this long: far above a clock's step and a draw's overhead. */
  runMilliseconds: number;
  alone: TimingPlan;
  ranking: TimingPlan;
  /** Of the heat map. */
  cell: TimingPlan;
  /** Each runs a sampler once at each count of calls. */
  sweepRounds: number;
}

/** A bare loop feels the machine's state more than a frame does: on llvmpipe its ratio wanders from 1.35 to 1.42. */
const drift = 0.1;

export const FULL_EFFORT: Effort = {
  runMilliseconds: 16,
  alone: { builds: [10, 12], rounds: 12, drift },
  ranking: { builds: [6, 6], rounds: 4, drift },
  cell: { builds: [8, 8], rounds: 1, drift },
  sweepRounds: 16,
};

/** Six builds or rounds are the fewest that give an interval. */
const LEAST: TimingPlan = { builds: [6, 6], rounds: 1, drift };
export const QUICK_EFFORT: Effort = {
  runMilliseconds: 4,
  alone: LEAST,
  ranking: LEAST,
  cell: LEAST,
  sweepRounds: 6,
};

export interface Bench {
  device: Device;
  timer: Timer;
  scene: Scene;
  /** Those to rank, and whose variance to measure. */
  samplers: Sampler[];
  /** The frame's width over its height. */
  aspect: number;
  effort: Effort;
  /** Times `run`, or gives NaN if the step has been interrupted, which voids the round. */
  guard: (run: () => Promise<Timing>) => Promise<Timing>;
}

export function pairRuns<Name>(
  names: readonly Name[],
  run: (name: Name, build: number, round: number) => Promise<Timing>,
  plan: TimingPlan,
  clockStep: number,
  seed = 0,
): PairedTiming<Name> {
  return new PairedTiming(names, async (...own) => (await run(...own)).milliseconds, {
    ...plan,
    clockStep,
    seed,
  });
}

export async function* runTiming<Name>(timing: PairedTiming<Name>): Experiment<void> {
  while (!timing.isDone) {
    await timing.runRound();
    yield timing.progress;
  }
}

/** A run lasts this many steps of a coarse clock. With 40 steps of 1 ms, intervals were wider than ±4%. */
const CLOCK_STEPS = 80;

/** The least amount measures a run's overhead. Runs grow to 8 times that, within one to two `runMilliseconds`. */
export function sizeRun(
  { runMilliseconds }: Effort,
  amounts: { least: number; most: number },
  run: (amount: number) => Promise<Timing>,
): Experiment<number> {
  const readable = Math.min(CLOCK_STEPS * clockStep(), 5 * runMilliseconds);
  const goalFor = (overhead: number) => clamp(8 * overhead, runMilliseconds, 2 * runMilliseconds);
  return growRun(amounts, (overhead) => Math.max(goalFor(overhead), readable), run);
}

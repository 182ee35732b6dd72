import { clamp } from '../../core/clamp.ts';
import { nextTask } from '../../core/tasks.ts';
import type { Device } from '../../gpu/device.ts';
import type { Target } from '../../gpu/target.ts';
import type { Timer, Timing } from '../../gpu/timer.ts';
import type { Scene } from '../../scene/scene.ts';

/** A browser's finest. A run that reads as zero took about this long at most. */
const CLOCK_STEP_MILLISECONDS = 0.1;

/** Does a short piece of work between yields, and yields the fraction done. Its `finally` frees what it holds. */
export type Experiment<Result> = AsyncGenerator<number, Result, void>;

/** Has an unfinished experiment free what it holds. */
export async function stop(experiment: Experiment<unknown> | undefined): Promise<void> {
  await experiment?.return(undefined);
}

export interface Effort {
  /** A timed run lasts at least this long: far above a clock's step and a draw's overhead. */
  runMilliseconds: number;
  /** A paired round runs each sampler twice, and a sweep's round runs it once at each call count. */
  rounds: { alone: number; cell: number; sweep: number };
}

export const FULL_EFFORT: Effort = { runMilliseconds: 16, rounds: { alone: 50, cell: 8, sweep: 16 } };

/** Six rounds are the fewest that give a 95% interval. */
export const QUICK_EFFORT: Effort = { runMilliseconds: 4, rounds: { alone: 6, cell: 6, sweep: 6 } };

export interface Bench {
  device: Device;
  timer: Timer;
  scene: Scene;
  /** The frame's width over its height. */
  aspect: number;
  effort: Effort;
  /** Times `run`, or gives NaN if the step has been interrupted, which voids the round. */
  guard: (run: () => Promise<Timing>) => Promise<Timing>;
}

/** Times what `queue` draws, and nothing that was queued before it for `cleared`. */
export function timeDraws({ timer, guard }: Bench, cleared: Target, queue: () => Target): Promise<Timing> {
  return guard(async () => {
    await nextTask();
    cleared.finish();
    return timer.time(queue);
  });
}

interface Amounts {
  least: number;
  most: number;
}

type SizedRun = (amount: number) => Promise<Timing>;

/**
 * Grows an amount of work until a run lasts as long as `goalFor` asks, given the time of the least amount.
 * The last run has the amount returned.
 */
export async function* growRun(
  { least, most }: Amounts,
  goalFor: (leastMilliseconds: number) => number,
  run: SizedRun,
): Experiment<number> {
  let goal: number | undefined;
  for (let amount = least; ; yield 0) {
    // The least of three, so that neither warming up nor a hiccup settles for too little work.
    const runs = [await run(amount), await run(amount), await run(amount)];
    const milliseconds = Math.min(...runs.map(({ wallMilliseconds }) => wallMilliseconds));
    if (Number.isNaN(milliseconds)) continue;
    goal ??= goalFor(Math.max(milliseconds, CLOCK_STEP_MILLISECONDS));
    if (milliseconds >= goal || amount === most) return amount;
    amount = Math.min(most, Math.ceil(amount * Math.min(4, (1.15 * goal) / milliseconds)));
  }
}

/** The least amount takes little but a run's overhead. Where that is large, runs last up to twice as long. */
export function sizeRun({ runMilliseconds }: Effort, amounts: Amounts, run: SizedRun): Experiment<number> {
  const goalFor = (overhead: number) => clamp(8 * overhead, runMilliseconds, 2 * runMilliseconds);
  return growRun(amounts, goalFor, run);
}

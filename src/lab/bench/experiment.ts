import { clamp } from '../../core/clamp.ts';
import type { Device } from '../../gpu/device.ts';
import { growRun } from '../../gpu/grow-run.ts';
import type { Timer, Timing } from '../../gpu/timer.ts';
import type { Scene } from '../../scene/scene.ts';

/** Does a short piece of work between yields, and yields the fraction done. Its `finally` frees what it holds. */
export type Experiment<Result> = AsyncGenerator<number, Result, void>;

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

/** The least amount takes little but a run's overhead. Where that is large, runs last up to twice as long. */
export function sizeRun(
  { runMilliseconds }: Effort,
  amounts: { least: number; most: number },
  run: (amount: number) => Promise<Timing>,
): Experiment<number> {
  return growRun(amounts, (overhead) => clamp(8 * overhead, runMilliseconds, 2 * runMilliseconds), run);
}

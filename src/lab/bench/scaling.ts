import type { Bench, Experiment } from './experiment.ts';
import { GpuLanes } from './gpu-lanes.ts';
import { summariseSweep, timeSweep, type Sweep } from './sweep.ts';

const CALLS = [16, 32, 64, 96, 128];

export interface ScalingResult extends Sweep {
  /** Lanes in a run. */
  lanes: number;
}

/** Time against calls a lane. Had the compiler hoisted or dropped the calls, it would be flat. */
export function scaling(bench: Bench): Experiment<ScalingResult> {
  return GpuLanes.use(bench, async function* (lanes) {
    const rounds = yield* timeSweep(CALLS, bench.effort.rounds.sweep, (sampler, calls, round) =>
      lanes.time(sampler, round, calls),
    );
    return { ...summariseSweep(CALLS, rounds), lanes: lanes.count };
  });
}

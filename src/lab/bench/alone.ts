import type { Timing } from '../../gpu/timer.ts';
import { PairedTiming, type Ratio } from '../paired-timing.ts';
import { CALLS_PER_LANE, forRivals, type Rival } from './catalog.ts';
import { CpuLanes } from './cpu-lanes.ts';
import { sizeRun, type Bench, type Experiment } from './experiment.ts';
import { GpuLanes } from './gpu-lanes.ts';

const SIDES = { heitz: 'a', caps: 'b' } as const;
const CPU_LANES = { least: 256, most: 2 ** 22 };

type RivalRun = (sampler: Rival, round: number) => Promise<Timing>;

export interface AloneResult extends Ratio {
  /** Lanes in a run. */
  lanes: number;
  /** For a call, from the median run. */
  nanoseconds: Record<Rival, number>;
  /** Every run that counted. */
  milliseconds: Record<Rival, number[]>;
}

export function pairRivals(run: RivalRun, seed = 0): PairedTiming {
  return new PairedTiming(
    async (side, round) => (await run(side === SIDES.heitz ? 'heitz' : 'caps', round)).milliseconds,
    seed,
  );
}

async function* timeAlone({ effort }: Bench, lanes: number, run: RivalRun): Experiment<AloneResult> {
  const timing = pairRivals(run);
  while (timing.rounds < effort.rounds.alone) {
    await timing.runRound();
    yield timing.rounds / effort.rounds.alone;
  }
  return {
    ...timing.ratio!,
    lanes,
    nanoseconds: forRivals((sampler) => (1e6 * timing.medianTime(SIDES[sampler])) / (lanes * CALLS_PER_LANE)),
    milliseconds: forRivals((sampler) => timing.times[SIDES[sampler]]),
  };
}

export function aloneOnGpu(bench: Bench): Experiment<AloneResult> {
  return GpuLanes.use(bench, (lanes) =>
    timeAlone(bench, lanes.count, (sampler, round) => lanes.time(sampler, round)),
  );
}

export async function* aloneOnCpu(bench: Bench): Experiment<AloneResult> {
  const cpu = new CpuLanes();
  const time = (sampler: Rival, lanes: number, seed: number) =>
    bench.guard(async () => {
      const { milliseconds } = await cpu.run({ sampler, lanes, seed });
      return { milliseconds, wallMilliseconds: milliseconds };
    });
  try {
    // Sizing is also when the engine optimises the loops, so both get the same runs.
    const lanes = yield* sizeRun(bench.effort, CPU_LANES, async (count) => {
      await time('heitz', count, 0);
      return time('caps', count, 0);
    });
    return yield* timeAlone(bench, lanes, (sampler, round) => time(sampler, lanes, round));
  } finally {
    cpu.dispose();
  }
}

// The experiments that time the sampler by itself, outside the path tracer.
import { DeviceError } from '../../core/errors.ts';
import type { Timing } from '../../gpu/timer.ts';
import { PairedTiming, type Ratio } from '../paired-timing.ts';
import { CALLS_PER_LANE, forRivals, type LaneRanges, type Rival } from './catalog.ts';
import type { CpuAnswer, CpuRun } from './cpu-worker.ts';
import { sizeRun, type Bench, type Experiment } from './experiment.ts';
import { withGpuLanes } from './gpu-lanes.ts';
import { summariseSweep, timeSweep, type Sweep } from './sweep.ts';

const SIDES = { heitz: 'a', caps: 'b' } as const;
const CPU_LANES = { least: 256, most: 2 ** 22 };
const SCALING_CALLS = [16, 32, 64, 96, 128];
const HEATMAP = { alphas: [0.01, 0.1, 0.5, 1], incidences: [0, 30, 60, 75, 89] };

type RivalRun = (sampler: Rival, round: number) => Promise<Timing>;

export interface AloneResult extends Ratio {
  /** Lanes in a run. */
  lanes: number;
  /** For a call, from the median run. */
  nanoseconds: Record<Rival, number>;
  /** Every run that counted. */
  milliseconds: Record<Rival, number[]>;
}

function pairRivals(run: RivalRun, seed = 0): PairedTiming {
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
  return withGpuLanes(bench, (lanes, time) => timeAlone(bench, lanes, time));
}

export interface ScalingResult extends Sweep {
  /** Lanes in a run. */
  lanes: number;
}

/** Time against calls a lane. Had the compiler hoisted or dropped the calls, it would be flat. */
export function scaling(bench: Bench): Experiment<ScalingResult> {
  return withGpuLanes(bench, async function* (lanes, time) {
    const rounds = yield* timeSweep(SCALING_CALLS, bench.effort.rounds.sweep, (sampler, calls, round) =>
      time(sampler, round, calls),
    );
    return { ...summariseSweep(SCALING_CALLS, rounds), lanes };
  });
}

export interface HeatmapCell extends Ratio {
  alpha: number;
  /** Degrees from the normal. */
  incidence: number;
}

/** The GPU's ratio at each roughness and incidence. */
export function heatmap(bench: Bench): Experiment<HeatmapCell[]> {
  const rounds = bench.effort.rounds.cell;
  return withGpuLanes(bench, async function* (_, time) {
    const places = HEATMAP.alphas.flatMap((alpha) =>
      HEATMAP.incidences.map((incidence) => ({ alpha, incidence })),
    );
    const timings = places.map(({ alpha, incidence }, seed) => {
      const cosine = Math.cos((incidence * Math.PI) / 180);
      const ranges: LaneRanges = { alpha: [alpha, alpha], cosine: [cosine, cosine] };
      return pairRivals((sampler, round) => time(sampler, round, CALLS_PER_LANE, ranges), seed);
    });
    // Cells take turns, so that a device that warms up or slows down draws no pattern on the map.
    for (let round = 0; round < rounds; round++) {
      for (const [cell, timing] of timings.entries()) {
        while (timing.rounds <= round) {
          await timing.runRound();
          yield (round + cell / timings.length) / rounds;
        }
      }
    }
    return places.map((place, cell) => ({ ...place, ...timings[cell].ratio! }));
  });
}

/** Runs the sampler alone in a worker, which works only while it is asked and keeps its own time. */
export class CpuLanes {
  readonly #worker = new Worker(new URL('./cpu-worker.ts', import.meta.url), { type: 'module' });

  /** One run at a time. */
  run(request: CpuRun): Promise<CpuAnswer> {
    return new Promise((resolve, reject) => {
      this.#worker.onmessage = ({ data }: MessageEvent<CpuAnswer>) => resolve(data);
      this.#worker.onerror = () =>
        reject(new DeviceError('The worker for the CPU benchmark did not run. Reload, and try again.'));
      this.#worker.postMessage(request);
    });
  }

  dispose(): void {
    this.#worker.terminate();
  }
}

export async function* aloneOnCpu(bench: Bench): Experiment<AloneResult> {
  const cpu = new CpuLanes();
  const time = (sampler: Rival, lanes: number, seed: number) =>
    bench.guard(async () => {
      const { milliseconds } = await cpu.run({ sampler, lanes, seed });
      return { milliseconds, wallMilliseconds: milliseconds };
    });
  try {
    // Sizing is also when the JavaScript engine optimises the loops, so both get the same runs.
    const lanes = yield* sizeRun(bench.effort, CPU_LANES, async (count) => {
      await time('heitz', count, 0);
      return time('caps', count, 0);
    });
    return yield* timeAlone(bench, lanes, (sampler, round) => time(sampler, lanes, round));
  } finally {
    cpu.dispose();
  }
}

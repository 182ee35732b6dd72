// The experiments that time the sampler by itself, outside the path tracer.
import { clockStep } from '../../core/clock.ts';
import { DeviceError } from '../../core/errors.ts';
import type { Timing } from '../../gpu/timer.ts';
import type { PairedTiming, Ratio } from '../paired-timing.ts';
import { mean } from '../statistics/summary.ts';
import {
  CALLS_PER_LANE,
  forRivals,
  nanosecondsPerCall,
  RIVALS,
  type LaneRanges,
  type Rival,
} from './catalog.ts';
import type { CpuAnswer, CpuRun } from './cpu-worker.ts';
import { pairRuns, runTiming, sizeRun, type Bench, type Experiment } from './experiment.ts';
import { withGpuLanes } from './gpu-lanes.ts';
import { summariseSweep, timeSweep, type Sweep } from './sweep.ts';

const CPU_LANES = { least: 256, most: 2 ** 22 };
/** Untimed runs in which a new worker optimises its loops. Not measured: too few would time the interpreter. */
const WARM_UP_LAPS = 3;
const SCALING_CALLS = [16, 32, 64, 96, 128];
const HEATMAP = { alphas: [0.01, 0.1, 0.5, 1], incidences: [0, 30, 60, 75, 89] };

type RivalRun = (sampler: Rival, build: number, round: number) => Promise<Timing>;

export interface AloneResult extends Ratio {
  /** Lanes in a run. */
  lanes: number;
  /** For a call, from the median run. */
  nanoseconds: Record<Rival, number>;
  /** Every run that counted. */
  milliseconds: Record<Rival, number[]>;
}

async function* timeAlone(timing: PairedTiming<Rival>, lanes: number): Experiment<AloneResult> {
  yield* runTiming(timing);
  return {
    ...timing.ratio(...RIVALS)!,
    lanes,
    nanoseconds: forRivals((sampler) => nanosecondsPerCall(timing.medianTime(sampler), lanes)),
    milliseconds: forRivals((sampler) => timing.times(sampler)),
  };
}

export function aloneOnGpu(bench: Bench): Experiment<AloneResult> {
  return withGpuLanes(bench, (lanes, time) =>
    timeAlone(pairRuns(RIVALS, time, bench.effort.alone, bench.timer.step), lanes),
  );
}

export interface ScalingResult extends Sweep {
  /** Lanes in a run. */
  lanes: number;
}

/** Time against calls a lane. Had the compiler hoisted or dropped the calls, it would be flat. */
export function scaling(bench: Bench): Experiment<ScalingResult> {
  return withGpuLanes(bench, async function* (lanes, time) {
    // Each round has builds of its own, so the rounds' spread covers theirs.
    const rounds = yield* timeSweep(SCALING_CALLS, bench.effort.sweepRounds, (sampler, calls, round) =>
      time(sampler, round, round, calls),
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
  const { effort, timer } = bench;
  return withGpuLanes(bench, async function* (_, time) {
    const places = HEATMAP.alphas.flatMap((alpha) =>
      HEATMAP.incidences.map((incidence) => ({ alpha, incidence })),
    );
    const timings = places.map(({ alpha, incidence }, seed) => {
      const cosine = Math.cos((incidence * Math.PI) / 180);
      const ranges: LaneRanges = { alpha: [alpha, alpha], cosine: [cosine, cosine] };
      return pairRuns(
        RIVALS,
        (...run) => time(...run, CALLS_PER_LANE, ranges),
        effort.cell,
        timer.step,
        seed,
      );
    });
    // Cells take turns, so that a device that warms up or slows down draws no pattern on the map.
    while (!timings.every(({ isDone }) => isDone)) {
      await timings.reduce((behind, own) => (own.rounds < behind.rounds ? own : behind)).runRound();
      yield mean(timings.map(({ progress }) => progress));
    }
    return places.map((place, cell) => ({ ...place, ...timings[cell].ratio(...RIVALS)! }));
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

export async function* aloneOnCpu({ effort, guard }: Bench): Experiment<AloneResult> {
  // A build is a new worker, in which the JavaScript engine compiles the loops afresh.
  let [cpu, current] = [new CpuLanes(), 0];
  const time = (sampler: Rival, lanes: number, seed: number) =>
    guard(async () => {
      const { milliseconds } = await cpu.run({ sampler, lanes, seed });
      return { milliseconds, wallMilliseconds: milliseconds };
    });
  try {
    // Sizing is also when the first worker optimises the loops, so both get the same runs.
    const lanes = yield* sizeRun(effort, CPU_LANES, async (count) => {
      await time('heitz', count, 0);
      return time('caps', count, 0);
    });
    const run: RivalRun = async (sampler, build, round) => {
      if (build !== current) {
        cpu.dispose();
        [cpu, current] = [new CpuLanes(), build];
        for (let lap = 0; lap < WARM_UP_LAPS; lap++)
          for (const rival of RIVALS) await cpu.run({ sampler: rival, lanes, seed: 0 });
      }
      return time(sampler, lanes, round);
    };
    return yield* timeAlone(pairRuns(RIVALS, run, effort.alone, clockStep()), lanes);
  } finally {
    cpu.dispose();
  }
}

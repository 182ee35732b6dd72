import type { Sampler } from '../../core/samplers.ts';
import type { Program } from '../../gpu/programs.ts';
import type { Timing } from '../../gpu/timer.ts';
import { Accumulator } from '../../render/accumulator.ts';
import { samplerProgram } from '../../render/sampler-program.ts';
import { timeDraws } from '../timed-draws.ts';
import { ALL_LANES, CALLS_PER_LANE, type LaneRanges } from './catalog.ts';
import { sizeRun, type Bench, type Experiment } from './experiment.ts';

/** Sides are a multiple of this, so that no group of lanes runs half empty. */
const TILE = 16;
const MAX_SIDE = 2048;
const LANES = { least: 1024, most: 256 * MAX_SIDE ** 2 };

type TimeLanes = (
  sampler: Sampler,
  build: number,
  seed: number,
  calls?: number,
  ranges?: LaneRanges,
) => Promise<Timing>;

/**
 * Sizes a run of the sampler alone, a lane to a pixel, and hands `experiment` its count of lanes and a way
 * to time it. A fast device gets several draws to a run.
 */
export async function* withGpuLanes<Result>(
  { device, timer, effort, guard }: Bench,
  experiment: (lanes: number, time: TimeLanes) => Experiment<Result>,
): Experiment<Result> {
  const builds = new Map<Sampler, Program[]>();
  let sums = new Accumulator(device, TILE, TILE);
  let draws = 1;

  const time: TimeLanes = async (sampler, BUILD, uSeed, uCalls = CALLS_PER_LANE, ranges = ALL_LANES) => {
    const uniforms = { uSeed, uCalls, uAlphaRange: ranges.alpha, uCosineRange: ranges.cosine };
    const programs = builds.get(sampler) ?? [];
    builds.set(sampler, programs);
    if (!programs[BUILD]) {
      programs[BUILD] = await samplerProgram(device, 'passes/build-sampler.glsl', sampler, {
        defines: { BUILD },
      });
      sums.drawStrip(programs[BUILD], uniforms, 1, MAX_SIDE); // Drivers finish compiling at the first draw.
    }
    const queue = () => {
      while (sums.samples < draws) sums.drawStrip(programs[BUILD], uniforms, 1, MAX_SIDE);
      return sums.front;
    };
    sums.clear();
    return guard(() => timeDraws(timer, sums.front, queue));
  };
  try {
    yield* sizeRun(effort, LANES, (lanes) => {
      draws = Math.ceil(lanes / MAX_SIDE ** 2);
      const side = TILE * Math.ceil(Math.sqrt(lanes / draws) / TILE);
      if (side !== sums.front.width) {
        sums.dispose();
        sums = new Accumulator(device, side, side);
      }
      return time('caps', 0, 0);
    });
    return yield* experiment(draws * sums.front.width ** 2, time);
  } finally {
    sums.dispose();
  }
}

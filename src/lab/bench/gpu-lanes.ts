import type { Program } from '../../gpu/programs.ts';
import type { Timing } from '../../gpu/timer.ts';
import { Accumulator } from '../../render/accumulator.ts';
import { samplerProgram } from '../../render/sampler-shader.ts';
import { ALL_LANES, CALLS_PER_LANE, type LaneRanges, type Rival } from './catalog.ts';
import { sizeRun, timeDraws, type Bench, type Experiment } from './experiment.ts';

/** Sides are a multiple of this, so that no group of lanes runs half empty. */
const TILE = 16;
const MAX_SIDE = 2048;
const LANES = { least: 1024, most: 256 * MAX_SIDE ** 2 };

/** Runs the sampler alone, a lane to a pixel. A fast device gets several draws to a run. */
export class GpuLanes {
  readonly #bench: Bench;
  readonly #programs: Record<Rival, Program>;
  #sums: Accumulator;
  #draws = 1;

  /** Runs `experiment` on lanes that are sized to the device. */
  static async *use<Result>(
    bench: Bench,
    experiment: (lanes: GpuLanes) => Experiment<Result>,
  ): Experiment<Result> {
    const compile = (sampler: Rival) => samplerProgram(bench.device, 'passes/bench-sampler.glsl', sampler);
    const lanes = new GpuLanes(bench, { heitz: await compile('heitz'), caps: await compile('caps') });
    try {
      yield* sizeRun(bench.effort, LANES, (count) => {
        lanes.#resize(count);
        return lanes.time('caps', 0);
      });
      return yield* experiment(lanes);
    } finally {
      lanes.#sums.dispose();
    }
  }

  private constructor(bench: Bench, programs: Record<Rival, Program>) {
    this.#bench = bench;
    this.#programs = programs;
    this.#sums = new Accumulator(bench.device, TILE, TILE);
  }

  /** Lanes in a run. */
  get count(): number {
    return this.#draws * this.#sums.front.width ** 2;
  }

  time(
    sampler: Rival,
    seed: number,
    calls = CALLS_PER_LANE,
    ranges: LaneRanges = ALL_LANES,
  ): Promise<Timing> {
    const sums = this.#sums;
    const uniforms = { uSeed: seed, uCalls: calls, uAlphaRange: ranges.alpha, uCosineRange: ranges.cosine };
    sums.clear();
    return timeDraws(this.#bench, sums.front, () => {
      while (sums.samples < this.#draws) sums.drawStrip(this.#programs[sampler], uniforms, 1, MAX_SIDE);
      return sums.front;
    });
  }

  #resize(count: number): void {
    this.#draws = Math.ceil(count / MAX_SIDE ** 2);
    const side = TILE * Math.ceil(Math.sqrt(count / this.#draws) / TILE);
    if (side === this.#sums.front.width) return;
    const resized = new Accumulator(this.#bench.device, side, side);
    this.#sums.dispose();
    this.#sums = resized;
  }
}

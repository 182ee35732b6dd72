import { GpuScene } from '../../render/gpu-scene.ts';
import { PathTracer } from '../../render/path-tracer.ts';
import { overrideMaterials } from '../../scene/materials.ts';
import { centerInterval, type Interval } from '../statistics/signed-rank.ts';
import { forRivals, RIVALS, type Rival } from './catalog.ts';
import { growRun, sizeRun, stop, timeDraws, type Bench, type Experiment } from './experiment.ts';
import { fitLine, summariseSweep, timeSweep, type Sweep, type SweepRound } from './sweep.ts';

const MATERIALS = ['conductor', 'dielectric'] as const;

/**
 * One call is lost in a frame's noise, so the counts of extra calls are these multiples of a stride,
 * which grows until the last count makes a frame SLOWDOWN times as long. The first is the frame as it is.
 */
const MULTIPLES = [0, 1, 2, 3];
const STRIDES = { least: 1, most: 256 };
const SLOWDOWN = 2;

/** Past this many pixels, a run grows by samples. */
const MAX_PIXELS = 2 ** 20;
const PATHS = { least: 256, most: 256 * MAX_PIXELS };

interface Profile extends Sweep {
  /** The fraction of a frame's time that goes to the sampler. */
  share: Record<Rival, Interval>;
}

export interface MaterialShare extends Profile {
  material: (typeof MATERIALS)[number];
}

export interface ShareResult {
  scene: string;
  materials: MaterialShare[];
}

/** The slope is what one call a bounce costs, and a frame makes one call a bounce. */
export function sharesOf(calls: number[], rounds: SweepRound[]): Record<Rival, Interval> {
  return forRivals((sampler) =>
    centerInterval(rounds.map(({ [sampler]: times }) => fitLine(calls, times).slope / times[0])),
  );
}

async function* timeFrames(bench: Bench, gpuScene: GpuScene): Experiment<Profile> {
  const tracers = forRivals(
    (sampler) => new PathTracer(gpuScene, { width: 1, height: 1, sampler, extraCalls: 0 }),
  );
  const time = (sampler: Rival, paths: number, extraCalls: number, seed: number) => {
    const samples = Math.ceil(paths / MAX_PIXELS);
    const height = Math.ceil(Math.sqrt(paths / samples / bench.aspect));
    const tracer = tracers[sampler];
    tracer.configure({ width: Math.ceil(height * bench.aspect), height, extraCalls, seed });
    tracer.restart();
    return timeDraws(bench, tracer.target, () => tracer.queuePass(samples));
  };
  try {
    for (const sampler of RIVALS) {
      await tracers[sampler].prepare();
      yield 0;
    }
    const paths = yield* sizeRun(bench.effort, PATHS, (count) => time('caps', count, 0, 0));
    const stride = yield* growRun(
      STRIDES,
      (frame) => SLOWDOWN * frame,
      (count) => time('caps', paths, count * MULTIPLES.at(-1)!, 0),
    );
    const calls = MULTIPLES.map((multiple) => multiple * stride);
    const rounds = yield* timeSweep(calls, bench.effort.rounds.sweep, (sampler, count, round) =>
      time(sampler, paths, count, round),
    );
    return { share: sharesOf(calls, rounds), ...summariseSweep(calls, rounds) };
  } finally {
    for (const sampler of RIVALS) tracers[sampler].dispose();
  }
}

/** The paper's profile. WebGL has no profiler, so this adds calls to each bounce and fits the slope. */
export async function* frameShare(bench: Bench): Experiment<ShareResult> {
  const gpuScene = await GpuScene.create(bench.device, bench.scene);
  const materials: MaterialShare[] = [];
  let frames: Experiment<Profile> | undefined;
  try {
    for (const material of MATERIALS) {
      await gpuScene.update(overrideMaterials(bench.scene, material));
      frames = timeFrames(bench, gpuScene);
      let next;
      while (!(next = await frames.next()).done) yield (materials.length + next.value) / MATERIALS.length;
      materials.push({ material, ...next.value });
    }
    return { scene: bench.scene.name, materials };
  } finally {
    await stop(frames);
    gpuScene.dispose();
  }
}

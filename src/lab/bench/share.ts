import { growRun } from '../../gpu/grow-run.ts';
import { GpuScene } from '../../render/gpu-scene.ts';
import { PathTracer } from '../../render/path-tracer.ts';
import { editScene } from '../../scene/edit.ts';
import { centerInterval, type Interval } from '../statistics/signed-rank.ts';
import { passOf, timePass } from '../timed-draws.ts';
import { forRivals, RIVALS, type Rival } from './catalog.ts';
import { sizeRun, type Bench, type Experiment } from './experiment.ts';
import { fitLine, summariseSweep, timeSweep, type Sweep, type SweepRound } from './sweep.ts';

const MATERIALS = ['conductor', 'dielectric'] as const;

/**
 * One call is lost in a frame's noise, so the counts of extra calls are these multiples of a stride,
 * which grows until the last count makes a frame SLOWDOWN times as long. The first is the frame as it is.
 */
const MULTIPLES = [0, 1, 2, 3];
const STRIDES = { least: 1, most: 256 };
const SLOWDOWN = 2;

/** Past about this many pixels, a run grows by samples. */
const MAX_PIXELS = 2 ** 20;
const PATHS = { least: 256, most: 256 * MAX_PIXELS };

export interface MaterialShare extends Sweep {
  material: (typeof MATERIALS)[number];
  /** The fraction of a frame's time that goes to the sampler. */
  share: Record<Rival, Interval>;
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

/** The paper's profile. WebGL has no profiler, so this adds calls to each bounce and fits the slope. */
export async function* frameShare(bench: Bench): Experiment<ShareResult> {
  const { device, timer, scene, aspect, effort, guard } = bench;
  const gpuScene = await GpuScene.create(device, scene);
  const tracers = forRivals((sampler) => new PathTracer(gpuScene, { width: 1, height: 1, sampler }));
  const frame = { width: Math.sqrt(MAX_PIXELS * aspect), height: Math.sqrt(MAX_PIXELS / aspect) };
  const time = (sampler: Rival, paths: number, uCalls: number, seed: number) => {
    tracers[sampler].configure({ pass: { entry: 'passes/bench-trace.glsl', uniforms: { uCalls } } });
    return guard(() => timePass(timer, tracers[sampler], passOf(paths, frame), seed));
  };
  const materials: MaterialShare[] = [];

  async function* profile(material: MaterialShare['material']): Experiment<void> {
    await gpuScene.update(editScene(scene, { override: { type: material } }));
    const paths = yield* sizeRun(effort, PATHS, (count) => time('caps', count, 0, 0));
    const stride = yield* growRun(
      STRIDES,
      (milliseconds) => SLOWDOWN * milliseconds,
      (count) => time('caps', paths, count * MULTIPLES.at(-1)!, 0),
    );
    const calls = MULTIPLES.map((multiple) => multiple * stride);
    const rounds = yield* timeSweep(calls, effort.sweepRounds, (sampler, count, round) =>
      time(sampler, paths, count, round),
    );
    materials.push({ material, share: sharesOf(calls, rounds), ...summariseSweep(calls, rounds) });
  }

  try {
    for (const [done, material] of MATERIALS.entries()) {
      for await (const fraction of profile(material)) yield (done + fraction) / MATERIALS.length;
    }
    return { scene: scene.name, materials };
  } finally {
    for (const sampler of RIVALS) tracers[sampler].dispose();
    gpuScene.dispose();
  }
}

import { Timer } from '../../../src/gpu/timer.ts';
import { Comparison } from '../../../src/lab/compare/comparison.ts';
import { differenceMap } from '../../../src/lab/compare/difference.ts';
import { errorCurves } from '../../../src/lab/compare/error-curves.ts';
import { FrameTiming } from '../../../src/lab/compare/frame-timing.ts';
import { loadScene } from '../../../src/loaders/load-scene.ts';
import { GpuScene } from '../../../src/render/gpu-scene.ts';
import { device } from './device.js';

const files = { read: async (path) => new Uint8Array(await (await fetch(path)).arrayBuffer()) };
const scenes = new Map();

async function referenceScene(name) {
  if (!scenes.has(name)) {
    scenes.set(name, await GpuScene.create(device, await loadScene(`/tests/reference/${name}.json`, files)));
  }
  return scenes.get(name);
}

async function withComparison({ scene, spp, ...options }, use) {
  const comparison = new Comparison(await referenceScene(scene), options);
  try {
    await comparison.renderTo(spp);
    return await use(comparison);
  } finally {
    comparison.dispose();
  }
}

export const verdict = (setup) => withComparison(setup, (comparison) => comparison.verdict());

/** A's bits when `step` does the work, and when `renderTo` does. */
export async function bothSchedules(setup) {
  const bits = (comparison) => [...new Uint32Array(comparison.latest.a.data.buffer)];
  const stepped = await withComparison({ ...setup, spp: 0 }, async (comparison) => {
    while (comparison.samples < setup.spp) await comparison.step(setup.spp);
    return bits(comparison);
  });
  return [stepped, await withComparison(setup, bits)];
}

/** The error curves by the comparison's own reference and by a noisy loaded one, and two maps' values. */
export async function analysis(setup, loadedSamples) {
  const loaded = await withComparison({ ...setup, spp: loadedSamples, seed: 99 }, ({ latest }) => latest.a);
  return withComparison({ ...setup, withReference: true }, (comparison) => ({
    own: errorCurves(comparison),
    loaded: errorCurves(comparison, loaded),
    standardised: [...differenceMap(comparison, 'standardised', 'a-b').values],
    againstReference: [...differenceMap(comparison, 'standardised', 'b-reference').values],
  }));
}

export async function timeFrames({ scene, ...options }) {
  const timing = new FrameTiming(await referenceScene(scene), {
    ...options,
    timer: await Timer.create(device),
  });
  while (!timing.isDone) await timing.step();
  timing.dispose();
  return timing.aOverB;
}

/** A timing by a scripted clock: 100 paths a millisecond, and 30 ms more for each side's first draw at a size. */
export async function timeFramesByScript({ scene, ...options }) {
  const sizes = [];
  let milliseconds;
  const time = async (work) => {
    const target = work();
    const paths = target.width * target.height * target.readFloats()[3];
    const isCold = sizes.filter((earlier) => earlier === paths).length < 2;
    sizes.push(paths);
    milliseconds = paths / 100 + (isCold ? 30 : 0);
    return { milliseconds, wallMilliseconds: milliseconds };
  };
  const timing = new FrameTiming(await referenceScene(scene), { ...options, timer: { time, step: 0 } });
  while (!timing.frames) await timing.step();
  timing.dispose();
  return { run: milliseconds, frame: timing.frames.a };
}

import { median } from '../../../src/lab/statistics/summary.ts';
import { Device } from '../../../src/gpu/device.ts';
import { GpuScene } from '../../../src/render/gpu-scene.ts';
import { PathTracer } from '../../../src/render/path-tracer.ts';
import { loadSceneInWorker } from '../../../src/worker/in-worker.ts';
import { timed, withLongestStall } from './measure.js';
import { SERVED_FILES } from './scenes.js';

const ROUNDS = 5;

/** Loads the conductor knot's scene as the page would, with the mesh at `address` for its knot, and traces it. */
export async function loadAndTrace(address, size) {
  const device = new Device(document.createElement('canvas'));
  const files = { read: (path) => SERVED_FILES.read(path.endsWith('.ply') ? address : path) };
  const { stall, result: load } = await withLongestStall(() =>
    timed(async () => {
      const scene = await loadSceneInWorker('/tests/reference/knot-conductor.json', files);
      const gpuScene = await GpuScene.create(device, scene);
      await device.idle();
      return gpuScene;
    }),
  );

  const tracer = new PathTracer(load.result, size);
  await tracer.renderTo(1);
  const times = [];
  for (let seed = 1; seed <= ROUNDS; seed++) {
    tracer.configure({ seed });
    times.push((await timed(() => tracer.renderTo(16))).seconds);
  }
  return { load: load.seconds, stall, trace: median(times) };
}

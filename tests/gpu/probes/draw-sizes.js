import { sum } from '../../../src/lab/statistics/summary.ts';
import { device } from './device.js';
import { withTracer } from './render.js';

const PATHS_PER_MILLISECOND = 2 ** 16;

/** The rows and paths of each draw that `work` asks for. The draws themselves go to `draw`. */
async function recordDraws(tracer, work, draw = () => {}) {
  const draws = [];
  device.draw = (program, uniforms, target, strip) => {
    const samples = uniforms.uSampleGoal - tracer.samples;
    if (strip) draws.push({ rows: strip.height, paths: strip.width * strip.height * samples });
    draw.call(device, program, uniforms, target, strip);
  };
  try {
    await work();
  } finally {
    delete device.draw;
  }
  return draws;
}

/** The paths in a picture's first draw, once a scripted clock has shown a fast device, and after each change. */
export function afterChanges(scene, changes) {
  const timer = {};
  return withTracer(scene, { width: 128, height: 1024, timer }, async (tracer) => {
    let draws;
    timer.time = async (work) => {
      draws = await recordDraws(tracer, work);
      const milliseconds = sum(draws.map(({ paths }) => paths)) / PATHS_PER_MILLISECOND;
      return { milliseconds, wallMilliseconds: milliseconds };
    };
    const firstDraw = async () => {
      tracer.restart();
      await tracer.step(32);
      return draws[0].paths;
    };
    for (let slice = 0; slice < 10; slice++) await firstDraw();
    const paths = [await firstDraw()];
    for (const change of changes) {
      if (change.scene) await tracer.gpuScene.update({ ...tracer.gpuScene.scene, ...change.scene });
      tracer.configure(change.settings);
      paths.push(await firstDraw());
    }
    return paths;
  });
}

/** Loses a whole pass, as a device that cuts draws short would, and lets the tracer make up for it. */
export function catchUp(scene, size, samples) {
  return withTracer(scene, size, async (tracer) => {
    await tracer.prepare();
    await recordDraws(tracer, () => tracer.queuePass(samples));
    const draws = await recordDraws(tracer, () => tracer.catchUp(), device.draw);
    return { rows: draws.map(({ rows }) => rows), bits: [...new Uint32Array(tracer.read().data.buffer)] };
  });
}

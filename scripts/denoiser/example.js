// The browser's half of render-examples.js.
/* global document */
import { Device } from '../../src/gpu/device.ts';
import { GpuScene } from '../../src/render/gpu-scene.ts';
import { PathTracer } from '../../src/render/path-tracer.ts';
import { randomScene } from './random-scenes.js';

const device = new Device(document.createElement('canvas'));

/** A picture for each seed, early and at its end, in base 64. Each has four layers: the last is its coverage, or zeros. */
export async function renderExample(index, side, stops) {
  const gpuScene = await GpuScene.create(device, await randomScene(index));
  const tracer = new PathTracer(gpuScene, { width: side, height: side, guides: true, showsBackground: true });
  const layers = [];
  for (const [stream, counts] of stops.entries()) {
    tracer.configure({ seed: 100 * index + stream });
    await tracer.prepare();
    for (const count of counts) {
      while (tracer.samples < count) tracer.queuePass(Math.min(32, count - tracer.samples));
      const { target } = tracer;
      for (const name of ['sums', 'albedo', 'normal', 'coverage'])
        layers.push(
          target.layers.includes(name) ? target.readFloats(name) : new Float32Array(4 * side * side),
        );
    }
  }
  tracer.dispose();
  gpuScene.dispose();
  return new Uint8Array(await new Blob(layers).arrayBuffer()).toBase64();
}

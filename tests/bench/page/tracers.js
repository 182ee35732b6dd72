// The two tracers behind one face. `start` ends with a first sample; `render` draws from scratch with new
// random numbers. Both end by reading the picture back: RGB, top row first.
import { WebGLRenderer } from 'three';
import { WebGLPathTracer } from 'three-gpu-pathtracer';
import { nextTask } from '../../../src/core/tasks.ts';
import { Device } from '../../../src/gpu/device.ts';
import { GpuScene } from '../../../src/render/gpu-scene.ts';
import { PathTracer } from '../../../src/render/path-tracer.ts';
import { toThree } from './three-scene.js';

async function caplight(scene, { width, height }) {
  let tracer;
  async function render(samples) {
    tracer.configure({ seed: tracer.settings.seed + 1 });
    await tracer.renderTo(samples);
    return tracer.read().data;
  }
  async function start() {
    const gpuScene = await GpuScene.create(new Device(document.createElement('canvas')), scene);
    tracer = new PathTracer(gpuScene, { width, height });
    await render(1);
  }
  return { start, render };
}

/** Its fastest settings: one tile, no delay, nothing drawn to the canvas, and no extra bounces inside glass. */
const PEER_SETTINGS = {
  renderDelay: 0,
  renderToCanvas: false,
  rasterizeScene: false,
  filterGlossyFactor: 0,
  transmissiveBounces: 0,
};

async function peer(own, { width, height }) {
  const { scene, camera } = await toThree(own, width / height);
  let renderer, tracer;
  async function render(samples) {
    tracer.reset();
    while (tracer.samples < samples) {
      tracer.renderSample();
      if (tracer.isCompiling) await nextTask();
    }
    const rgba = new Float32Array(4 * width * height);
    renderer.readRenderTargetPixels(tracer.target, 0, 0, width, height, rgba);
    const rgb = new Float32Array(3 * width * height);
    for (let pixel = 0; pixel < width * height; pixel++) {
      const from = 4 * ((height - 1 - Math.floor(pixel / width)) * width + (pixel % width));
      for (let channel = 0; channel < 3; channel++) rgb[3 * pixel + channel] = rgba[from + channel];
    }
    return rgb;
  }
  async function start() {
    renderer = new WebGLRenderer();
    renderer.setSize(width, height);
    tracer = Object.assign(new WebGLPathTracer(renderer), PEER_SETTINGS, { bounces: own.bounces });
    tracer.tiles.set(1, 1);
    tracer.setScene(scene, camera);
    await render(1);
  }
  return { start, render };
}

export const TRACERS = { caplight, peer };

import { Display } from '../../../src/render/display.ts';
import { GpuScene } from '../../../src/render/gpu-scene.ts';
import { PathTracer } from '../../../src/render/path-tracer.ts';
import { estimateNoise } from '../../../src/render/noise.ts';
import { readLayers } from '../../../src/render/read-layers.ts';
import { device } from './device.js';

const ARRAYS = {
  positions: Float32Array,
  normals: Float32Array,
  uvs: Float32Array,
  secondUvs: Float32Array,
  colors: Float32Array,
  pixels: Uint8Array,
  file: Uint8Array,
  tangents: Float32Array,
  data: Float32Array,
  indices: Uint32Array,
};

/** Fills in a scene's defaults, and turns its lists back into typed arrays. */
export function completeScene(partial) {
  const scene = JSON.parse(JSON.stringify(partial), (key, value) =>
    ARRAYS[key] ? new ARRAYS[key](value) : value,
  );
  return {
    name: 'test',
    bounces: 8,
    objects: [],
    warnings: [],
    ...scene,
    camera: { position: [0, 0, 4], target: [0, 0, 0], fov: 10, ...scene.camera },
    environment: { color: [0, 0, 0], intensity: 1, rotation: 0, ...scene.environment },
    materials: (scene.materials ?? []).map((material) => ({ name: '', emission: [0, 0, 0], ...material })),
  };
}

export async function withTracer(scene, settings, use) {
  const gpuScene = await GpuScene.create(device, completeScene(scene));
  const tracer = new PathTracer(gpuScene, { width: 16, height: 16, ...settings }, settings.timer);
  try {
    return await use(tracer);
  } finally {
    tracer.dispose();
    gpuScene.dispose();
  }
}

/** The red channel's values, with their mean and its standard error, taking all pixels as alike. */
export function redOf({ data }) {
  const red = [...data.filter((_, i) => i % 3 === 0)];
  const mean = red.reduce((sum, value) => sum + value) / red.length;
  const variance = red.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (red.length - 1);
  return { red, mean, standardError: Math.sqrt(variance / red.length) };
}

export function render(scene, { spp = 64, ...settings } = {}) {
  return withTracer(scene, settings, async (tracer) => {
    await tracer.renderTo(spp);
    return redOf(tracer.read());
  });
}

/** The picture's bits after passes of [samples, rows a strip], or by the page's or the offline schedule. */
export function renderSplit(scene, settings, schedule, spp) {
  return withTracer(scene, settings, async (tracer) => {
    await tracer.prepare();
    if (schedule === 'offline') await tracer.renderTo(spp);
    else if (schedule === 'page') while (tracer.samples < spp) await tracer.step(spp, 1);
    else for (const [samples, rows] of schedule) tracer.queuePass(samples, rows);
    return [...new Uint32Array(tracer.read().data.buffer)];
  });
}

/** Asks one draw for all the samples, then lets the tracer finish what the device left undone. */
export function renderInOneDraw(scene, settings, spp) {
  return withTracer(scene, settings, async (tracer) => {
    await tracer.prepare();
    const fewest = Math.min(
      ...tracer
        .queuePass(spp)
        .readFloats()
        .filter((_, i) => i % 4 === 3),
    );
    await tracer.renderTo(spp);
    return { fewest, bits: [...new Uint32Array(tracer.read().data.buffer)] };
  });
}

export function displayColor(color, look) {
  return withTracer({ environment: { color } }, { width: 1, height: 1 }, async (tracer) => {
    await tracer.renderTo(1);
    return [...(await Display.create(device)).read(tracer.target, look).data];
  });
}

/** How many shaders were compiled, and whether the BVH was replaced, by each of a series of changes. */
export function costOfChanges(scene, changes) {
  return withTracer(scene, {}, async (tracer) => {
    const { gl } = device;
    const { gpuScene } = tracer;
    const costs = [];
    await tracer.renderTo(1);
    for (const { sampler = tracer.settings.sampler, material } of changes) {
      const records = gpuScene.uniforms(1, 1).uRecords;
      let compiles = 0;
      gl.linkProgram = (program) => (
        compiles++,
        WebGL2RenderingContext.prototype.linkProgram.call(gl, program)
      );
      const materials = gpuScene.scene.materials.map((own) =>
        own.type === material?.type ? { ...own, ...material } : own,
      );
      await gpuScene.update({ ...gpuScene.scene, materials });
      tracer.configure({ sampler });
      await tracer.renderTo(1);
      delete gl.linkProgram;
      costs.push({ compiles, rebuilds: gpuScene.uniforms(1, 1).uRecords !== records });
    }
    return costs;
  });
}

/** A picture before and after the device has refused the tracer another size, and the refusal's message. */
export function renderAroundRefusal(scene, settings) {
  return withTracer(scene, settings, async (tracer) => {
    const { gl } = device;
    const render = () => tracer.renderTo(2).then(() => [...tracer.read().data]);
    const outcome = { before: await render() };
    gl.checkFramebufferStatus = () => (delete gl.checkFramebufferStatus, gl.FRAMEBUFFER_UNSUPPORTED);
    try {
      tracer.configure({ width: 500, height: 400 });
    } catch (error) {
      outcome.message = error.message;
    }
    return { ...outcome, after: await render() };
  });
}

/** The linear layers and the displayed bytes of a picture with its background and ground. */
export function renderPicture(
  scene,
  { spp = 64, look = { exposure: 0, toneMap: 'none' }, ...settings } = {},
) {
  return withTracer(scene, { showsBackground: true, ...settings }, async (tracer) => {
    await tracer.renderTo(spp);
    const layers = Object.entries(readLayers(tracer.target, scene.background)).filter(
      ([, own]) => own.length,
    );
    const bytes = (await Display.create(device)).read(tracer.target, look, scene.background).data;
    const noise = settings.guides && estimateNoise(tracer.target);
    return { ...Object.fromEntries(layers.map(([name, own]) => [name, [...own]])), bytes: [...bytes], noise };
  });
}

import { Denoiser } from '../../../src/render/denoiser.ts';
import { readLayers } from '../../../src/render/read-layers.ts';
import { device } from './device.js';
import { withTracer } from './render.js';

const denoiser = await Denoiser.create(device);

function listsOf(target, background) {
  const layers = Object.entries(readLayers(target, background));
  return Object.fromEntries(layers.map(([name, value]) => [name, value.length ? [...value] : value]));
}

/** A picture's layers, raw and denoised. */
export function denoise(scene, { spp, ...settings }) {
  return withTracer(scene, { guides: true, showsBackground: true, ...settings }, async (tracer) => {
    await tracer.renderTo(spp);
    const denoised = listsOf(await denoiser.apply(tracer.target), scene.background);
    return { raw: listsOf(tracer.target, scene.background), denoised };
  });
}

/** The denoised sums of a square, `corner` from the bottom left. */
export function denoisedSquare(scene, settings, corner, side) {
  return withTracer(scene, { guides: true, ...settings }, async (tracer) => {
    await tracer.renderTo(1);
    const rows = (await denoiser.apply(tracer.target)).readFloats('sums', corner.y, side);
    const columnOf = (at) => ((at >> 2) % settings.width) - corner.x;
    return [...rows.filter((_, at) => columnOf(at) >= 0 && columnOf(at) < side)];
  });
}

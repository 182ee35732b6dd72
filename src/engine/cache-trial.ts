import { luminances } from '../core/image.ts';
import type { LightCache } from '../render/cache/light-cache.ts';
import type { GpuScene } from '../render/gpu-scene.ts';
import { traceOnce, type PathTracer, type TracerSettings } from '../render/path-tracer.ts';
import { roomAround } from '../scene/room.ts';
import { atMost } from './resolution.ts';

/** Few pixels with several samples each, since in a dim room most single paths find no light at all. */
const TRIAL = { pixels: 400, samples: 8, seeds: [1, 2] };
/** The first generation of the cache that has enough samples in most cells. */
const TRIAL_GENERATION = 1;
/** Removing all bounced light must divide the variance by this, or the cache is not worth its two programs. */
const LEAST_PROMISE = 1.5;
/** Cached paths are shorter, so any fall in variance pays. This ratio is just beyond the scatter of so small a trial. */
const LEAST_GAIN = 1.2;
/** A share of the mean luminance, added to each pixel's so that nearly black pixels do not dominate the error. */
const DARK = 0.2;

/** How many times the variance of the first pair of pictures is that of the second, relative to each pixel's value. */
function gainOf(...pairs: Float32Array[][]): number {
  const all = pairs.flat();
  const means = all[0].map((_, pixel) => all.reduce((sum, own) => sum + own[pixel], 0) / all.length);
  const floor = (DARK * means.reduce((sum, mean) => sum + mean)) / means.length;
  const [before, after] = pairs.map(([a, b]) =>
    means.reduce((sum, mean, pixel) => sum + ((a[pixel] - b[pixel]) / (mean + floor)) ** 2, 0),
  );
  return before / after;
}

/**
 * Finds whether the light cache pays in this view, and yields between slices of work. It compares noise and not
 * time, so the answer is the same on every device.
 */
export async function* cachePays(
  gpuScene: GpuScene,
  tracing: TracerSettings,
  start: () => Promise<LightCache>,
) {
  const { objects, camera } = gpuScene.scene;
  const { HAS_DIFFUSE, HAS_LAYERED } = gpuScene.defines;
  if (!HAS_DIFFUSE && !HAS_LAYERED) return false;
  async function pairWith(changes: Partial<TracerSettings>, cache?: PathTracer['cache']) {
    const settings = {
      ...tracing,
      ...atMost(tracing.tile ?? tracing, TRIAL.pixels),
      tile: undefined,
      ...changes,
    };
    const pair = [];
    for (const seed of TRIAL.seeds)
      pair.push(luminances(await traceOnce(gpuScene, { ...settings, seed }, TRIAL.samples, cache)));
    return pair;
  }

  // Two cheap tests spare most scenes the compiling of the cache's two programs. The cache cannot reduce the noise of
  // direct light, nor that of glass and metal, which is most of the indirect noise outside a room.
  const exact = await pairWith({});
  const direct = await pairWith({ pass: { entry: 'passes/trace.glsl', uniforms: { uBounces: 1 } } });
  if (!(gainOf(exact, direct) >= LEAST_PROMISE) || !roomAround(objects, camera)) return false;

  const cache = await start();
  while (cache.generations.length <= TRIAL_GENERATION) yield await cache.learn(false);
  return gainOf(exact, await pairWith({}, cache.generations[TRIAL_GENERATION])) >= LEAST_GAIN;
}

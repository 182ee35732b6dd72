import { clamp } from '../core/clamp.ts';
import { luminances } from '../core/image.ts';
import { quantile } from '../core/quantile.ts';
import type { GpuScene } from '../render/gpu-scene.ts';
import { PathTracer } from '../render/path-tracer.ts';
import { readLayers } from '../render/read-layers.ts';
import { isLamp } from '../scene/materials.ts';
import { OPTIONS } from '../scene/options.ts';
import type { Scene } from '../scene/scene.ts';
import { skyLight } from '../scene/studio-sky.ts';

/** It takes the default sampler and seed, so that nothing about the picture changes what it finds. */
const PROBE = { width: 36, height: 24, guides: true, backdrop: true };
const SAMPLES = 32;
/** White paper comes out white where so much of the subject has less light. */
const WELL_LIT = 0.85;
/** Even black paint has this gloss. */
const LEAST_ALBEDO = 0.04;

/** Reads the light that falls on the subject, as a photographer's hand meter does, so that a dark object stays dark. */
export class Meter {
  readonly #gpuScene: GpuScene;
  #reading: { lighting: unknown[]; stops: number } | undefined;

  constructor(gpuScene: GpuScene) {
    this.#gpuScene = gpuScene;
  }

  /** For the scene on the device. A reading holds until the lighting changes, so a moving camera does not pump it. */
  async stopsFor(shown: Scene): Promise<number> {
    const scene = { ...shown, ...shown.meteredAs };
    const { objects, lights, materials, environment, isInTheOpen } = scene;
    const small = [{ ...environment, image: null }, materials.map(({ emission }) => emission), isInTheOpen];
    const lighting = [objects, lights, environment.image, JSON.stringify(small)];
    if (!this.#reading?.lighting.every((part, index) => part === lighting[index]))
      this.#reading = { lighting, stops: await meterExposure(this.#gpuScene, scene) };
    return this.#reading.stops;
  }
}

async function meterExposure(gpuScene: GpuScene, scene: Scene): Promise<number> {
  const { objects, materials, lights, environment, isInTheOpen } = scene;
  const hasLamp = !!lights?.length || objects.some(({ material }) => isLamp(materials[material]));
  // The sky's light is known with no probe, which would cost a shader.
  const light =
    (isInTheOpen && !hasLamp ? 0 : await probeLight(gpuScene, scene)) || skyLight(environment) || 1;
  const { min, max } = OPTIONS.exposure;
  return clamp(Math.round(-10 * Math.log2(light)) / 10, min, max) + 0;
}

/** The luminance of white paper on the subject's bright side, or 0 if the probe finds no light. */
async function probeLight(gpuScene: GpuScene, scene: Scene): Promise<number> {
  const held = gpuScene.scene;
  const tracer = new PathTracer(gpuScene, PROBE);
  const trace = async (bounces: number) => {
    await gpuScene.update({ ...scene, bounces, background: 'transparent', ground: 'none' });
    await tracer.renderTo(SAMPLES);
    return readLayers(tracer.target, 'transparent');
  };
  try {
    const whole = await trace(scene.bounces);
    const [seen, emitted] = [whole, await trace(0)].map(luminances);
    const albedos = luminances({ ...whole, data: whole.albedo! });
    const covered = [...seen.keys()].filter((pixel) => whole.alpha![pixel] > 0.9);
    // Glass and fine detail may cover no pixel whole.
    const subject =
      covered.length > 0 ? covered : [...seen.keys()].filter((pixel) => whole.alpha![pixel] > 0);
    const lit = subject.filter((pixel) => seen[pixel] > 2 * emitted[pixel]);
    if (lit.length < 0.1 * subject.length) {
      const glow = quantile(
        subject.map((pixel) => seen[pixel]),
        WELL_LIT,
      );
      return Math.max(glow!, skyLight(scene.environment));
    }
    const weights = lit.map((pixel) => Math.max(albedos[pixel], LEAST_ALBEDO) * whole.alpha![pixel]);
    const lights = lit.map((pixel, index) => (seen[pixel] - emitted[pixel]) / weights[index]);
    return quantile(lights, WELL_LIT, weights) ?? 0;
  } finally {
    tracer.dispose();
    await gpuScene.update(held);
  }
}

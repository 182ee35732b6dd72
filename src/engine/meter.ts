import { clamp } from '../core/clamp.ts';
import { luminances } from '../core/image.ts';
import { quantile } from '../core/quantile.ts';
import { NoRoomForTargetError } from '../gpu/allocation.ts';
import type { GpuScene } from '../render/gpu-scene.ts';
import { traceOnce } from '../render/path-tracer.ts';
import { isLamp } from '../scene/materials.ts';
import { OPTIONS } from '../scene/options.ts';
import { roomAround } from '../scene/room.ts';
import type { Material, Rgb, Scene } from '../scene/scene.ts';
import { skyLight } from '../scene/studio-sky.ts';

/** It takes the default sampler and seed, so that nothing about the picture changes what it finds. */
const PROBE = { width: 36, height: 24, guides: true, showsBackground: true };
const SAMPLES = 32;
/**
 * The quantile of the subject's light at which white paper comes out white. A rule of thumb: a higher one lets a
 * highlight darken the picture, and a lower one blows out the lit side.
 */
const WELL_LIT = 0.85;
/** Even black paint reflects this much: Fresnel's reflectance head on, at an index of 1.5. */
const LEAST_ALBEDO = 0.04;
/** A pixel with less alpha lies on the outline, and is left out. */
const COVERED_ALPHA = 0.9;
/** With a smaller share of its pixels reflecting more than they emit, the subject is a lamp, and its glow is metered. */
const LEAST_LIT_SHARE = 0.1;
const GREY: Rgb = [0.5, 0.5, 0.5];

/** Reads the light that falls on the subject, as a photographer's hand meter does, so that a dark object stays dark. */
export async function meterExposure(gpuScene: GpuScene, scene: Scene): Promise<number> {
  const { objects, materials, lights, environment, isInTheOpen } = scene;
  const hasLamp = !!lights?.length || objects.some(({ material }) => isLamp(materials[material]));
  // The sky's light is known with no probe, which would cost a shader.
  const probe = () => {
    // In a room the light comes from the walls, so their paint counts.
    const standsFree = isInTheOpen || (scene.isBareModel && !roomAround(objects, scene.camera));
    return probeLight(gpuScene, standsFree ? { ...scene, materials: materials.map(asGreyCard) } : scene);
  };
  const light = (isInTheOpen && !hasLamp ? 0 : await probe()) || skyLight(environment) || 1;
  const { min, max } = OPTIONS.exposure;
  // To a tenth of a stop. Adding 0 turns −0 into 0.
  return clamp(Math.round(-10 * Math.log2(light)) / 10, min, max) + 0;
}

/** Gloss and sheen would pass for more light. What glows, what is clear and what is cut out stay so. */
function asGreyCard(material: Material): Material {
  const { name, emission } = material;
  if (material.type === 'dielectric') return material;
  if (material.type !== 'layered') return { type: 'diffuse', name, emission, color: GREY };
  if (material.transmission) return material;
  const { emission: glow, color, opacity } = material.textures;
  const textures = {
    ...(glow && { emission: glow }),
    ...(material.opacity !== undefined && { ...(color && { color }), ...(opacity && { opacity }) }),
  };
  const plain = {
    metallic: 0,
    specular: 0,
    sheenColor: undefined,
    clearcoat: undefined,
    iridescence: undefined,
  };
  return { ...material, ...plain, color: GREY, textures };
}

/** The luminance of white paper on the subject's bright side, or 0 if the probe finds no light. */
async function probeLight(gpuScene: GpuScene, scene: Scene): Promise<number> {
  const held = gpuScene.scene;
  const trace = async (bounces: number) => {
    await gpuScene.update({ ...scene, bounces, background: 'transparent', ground: 'none' });
    return traceOnce(gpuScene, PROBE, SAMPLES);
  };
  try {
    const whole = await trace(scene.bounces);
    const [seen, emitted] = [whole, await trace(0)].map(luminances);
    const albedos = luminances({ ...whole, data: whole.albedo! });
    const covered = [...seen.keys()].filter((pixel) => whole.alpha![pixel] > COVERED_ALPHA);
    // Glass and fine detail may cover no pixel whole.
    const subject =
      covered.length > 0 ? covered : [...seen.keys()].filter((pixel) => whole.alpha![pixel] > 0);
    const lit = subject.filter((pixel) => seen[pixel] > 2 * emitted[pixel]);
    if (lit.length < LEAST_LIT_SHARE * subject.length) {
      const glow = quantile(
        subject.map((pixel) => seen[pixel]),
        WELL_LIT,
      );
      return Math.max(glow!, skyLight(scene.environment));
    }
    const weights = lit.map((pixel) => Math.max(albedos[pixel], LEAST_ALBEDO) * whole.alpha![pixel]);
    const lights = lit.map((pixel, index) => (seen[pixel] - emitted[pixel]) / weights[index]);
    return quantile(lights, WELL_LIT, weights) ?? 0;
  } catch (error) {
    if (error instanceof NoRoomForTargetError) return 0; // Some devices cannot draw its four layers.
    throw error;
  } finally {
    await gpuScene.update(held);
  }
}

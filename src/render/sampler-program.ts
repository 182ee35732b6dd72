import type { CustomSampler, Sampler } from '../core/samplers.ts';
import type { Device } from '../gpu/device.ts';
import type { Program } from '../gpu/programs.ts';
import type { Defines, ShaderOptions } from '../gpu/shader-source.ts';
import type { GpuScene } from './gpu-scene.ts';
import type { Probed } from './histogram/probe.ts';
import { customProgram, samplerShader } from './sampler-shader.ts';

/** Every edit of a sampler makes a new entry, so the map is emptied at this size. */
const MAX_REMEMBERED = 8;
const probed = new Map<string, Probed>();

/** Translates a user's sampler, compiles it, and finds out what it draws. Rejects with a SamplerError. */
export async function readCustomSampler(device: Device, sampler: CustomSampler): Promise<Probed> {
  const known = probed.get(sampler.glsl);
  if (known) return known;
  const [{ translateSampler }, { probeSampler }] = await Promise.all([
    import('../sampler/index.ts'),
    import('./histogram/probe.ts'),
  ]);
  const source = translateSampler(sampler);
  await customProgram(device, 'passes/try-sampler.glsl', sampler, source);
  const found = await probeSampler(device, sampler, source);
  if (probed.size >= MAX_REMEMBERED) probed.clear();
  probed.set(sampler.glsl, found);
  return found;
}

/** Rejects with a SamplerError if `sampler` is a user's, and cannot be run. */
export async function validateSampler(device: Device, sampler: Sampler): Promise<void> {
  if (typeof sampler !== 'string') await readCustomSampler(device, sampler);
}

/** Compiles a pass around `sampler`. */
export async function samplerProgram(
  device: Device,
  entry: string,
  sampler: Sampler,
  options?: ShaderOptions,
): Promise<Program> {
  const source = typeof sampler === 'string' ? sampler : (await readCustomSampler(device, sampler)).source;
  return device.program(samplerShader(entry, source, options));
}

const STAND_IN_WARNINGS = {
  SERVES_REFLECTION_ALONE: 'serves reflection alone, so whatever can refract uses plain caps.',
  SERVES_ISOTROPY_ALONE: 'takes one α for both axes, so anisotropic surfaces use plain caps.',
};

/** The macros that let plain caps stand in for `sampler`, on those of the scene's surfaces where it does not apply. */
export async function standInsFor({ device, defines, scene }: GpuScene, sampler: Sampler): Promise<Defines> {
  if (typeof sampler === 'string') return {};
  const { source, reflectsOnly } = await readCustomSampler(device, sampler);
  const isAnisotropic =
    defines.HAS_ANISOTROPY || scene.materials.some((own) => 'alpha' in own && own.alpha[0] !== own.alpha[1]);
  return {
    ...(reflectsOnly &&
      (defines.HAS_DIELECTRIC || defines.HAS_TRANSMISSION) && { SERVES_REFLECTION_ALONE: true }),
    ...(source.isIsotropic && isAnisotropic && { SERVES_ISOTROPY_ALONE: true }),
  };
}

/** What a user should know of how `sampler` renders the scene. */
export async function samplerWarnings(gpuScene: GpuScene, sampler: Sampler): Promise<string[]> {
  const names = Object.keys(await standInsFor(gpuScene, sampler)) as (keyof typeof STAND_IN_WARNINGS)[];
  return names.map((name) => `${(sampler as CustomSampler).name} ${STAND_IN_WARNINGS[name]}`);
}

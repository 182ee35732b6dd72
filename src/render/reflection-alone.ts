import type { Sampler } from '../core/samplers.ts';
import type { Device } from '../gpu/device.ts';
import type { GpuScene } from './gpu-scene.ts';
import { readCustomSampler } from './sampler-shader.ts';

/** By the sampler's translation, so that an answer is forgotten with it. */
const answers = new WeakMap<object, boolean>();

/** Whether a user's sampler leaves out normals whose reflection ends below the surface, which refraction needs. */
export async function servesReflectionAlone(device: Device, sampler: Sampler): Promise<boolean> {
  if (typeof sampler === 'string') return false;
  const source = await readCustomSampler(sampler);
  if (!source.statesDensity) return false;
  if (!answers.has(source)) {
    const { probeReflectionAlone } = await import('./histogram/reflection-probe.ts');
    answers.set(source, await probeReflectionAlone(device, sampler));
  }
  return answers.get(source)!;
}

/** Whether the scene has glass, on which plain caps must stand in for `sampler`. */
export async function needsPlainCaps({ device, defines }: GpuScene, sampler: Sampler): Promise<boolean> {
  return !!(defines.HAS_DIELECTRIC || defines.HAS_TRANSMISSION) && servesReflectionAlone(device, sampler);
}

/** What a user should know of how these samplers render the scene. */
export async function samplerWarnings(gpuScene: GpuScene, ...samplers: Sampler[]): Promise<string[]> {
  const warnings = new Set<string>();
  for (const sampler of samplers) {
    if (typeof sampler !== 'string' && (await needsPlainCaps(gpuScene, sampler)))
      warnings.add(`${sampler.name} serves reflection alone, so whatever can refract uses plain caps.`);
  }
  return [...warnings];
}

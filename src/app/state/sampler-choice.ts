import { glslFile } from '../../gpu/shader-source.ts';
import { SAMPLERS, type Sampler } from '../../core/samplers.ts';

export const SAMPLER_CHOICES = { ...SAMPLERS, custom: { label: 'Your GLSL' } };

export type SamplerChoice = keyof typeof SAMPLER_CHOICES;

/** In characters. Every link carries the GLSL. */
export const MAX_GLSL_LENGTH = 65536;

export const STARTER_GLSL = glslFile('samplers/caps.glsl');

export function chosenSampler({ customGlsl }: { customGlsl: string }, choice: SamplerChoice): Sampler {
  return choice === 'custom' ? { name: SAMPLER_CHOICES.custom.label, glsl: customGlsl } : choice;
}

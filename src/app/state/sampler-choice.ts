import { glslFile } from '../../gpu/shader-source.ts';
import { isMistakeName, MISTAKE_NAMES, mistakenSampler, type MistakeName } from '../../core/mistakes.ts';
import { SAMPLERS, type Sampler } from '../../core/samplers.ts';

const MISTAKE_CHOICES = Object.fromEntries(
  MISTAKE_NAMES.map((name) => [name, { label: mistakenSampler(name).name }]),
) as Record<MistakeName, { label: string }>;

export const SAMPLER_CHOICES = { ...SAMPLERS, custom: { label: 'Your sampler' }, ...MISTAKE_CHOICES };

export type SamplerChoice = keyof typeof SAMPLER_CHOICES;

/** In characters. Every link carries the GLSL. */
export const MAX_GLSL_LENGTH = 65536;

export const STARTER_GLSL = glslFile('samplers/caps.glsl');

export function chosenSampler({ customGlsl }: { customGlsl: string }, choice: SamplerChoice): Sampler {
  if (isMistakeName(choice)) return mistakenSampler(choice);
  if (choice !== 'custom') return choice;
  const name = customGlsl === STARTER_GLSL ? 'Starter code (a copy of caps)' : SAMPLER_CHOICES.custom.label;
  return { name, glsl: customGlsl };
}

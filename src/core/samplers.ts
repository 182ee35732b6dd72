/**
 * Each sampler is the file of the same name in `glsl/samplers/`. Everything else follows this list.
 * One with its own density draws something other than the visible normals.
 */
export const SAMPLERS = {
  heitz: { label: 'Heitz', ownDensity: false },
  caps: { label: 'Spherical caps', ownDensity: false },
  bounded: { label: 'Bounded caps', ownDensity: true },
  ndf: { label: 'Plain NDF', ownDensity: true },
} as const;

export type SamplerName = keyof typeof SAMPLERS;

/** A user's own GLSL, which defines `vec3 sampleVisibleHemisphere(vec2 u, vec3 v)`. */
export interface CustomSampler {
  /** Names it in labels and in error messages: a file's path, say. */
  name: string;
  glsl: string;
}

export type Sampler = SamplerName | CustomSampler;

export const DEFAULT_SAMPLER: SamplerName = 'caps';

export function isSamplerName(name: string): name is SamplerName {
  return Object.hasOwn(SAMPLERS, name);
}

/** As it is typed on the command line. */
export function samplerName(sampler: Sampler): string {
  return typeof sampler === 'string' ? sampler : sampler.name;
}

/** As it is shown to a reader. */
export function samplerLabel(sampler: Sampler): string {
  return typeof sampler === 'string' ? SAMPLERS[sampler].label : sampler.name;
}

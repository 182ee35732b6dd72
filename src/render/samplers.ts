/** Each sampler is the file of the same name in `glsl/samplers/`. Everything else follows this list. */
export const SAMPLERS = {
  heitz: { label: 'Heitz' },
  caps: { label: 'Spherical caps' },
} as const;

export type SamplerName = keyof typeof SAMPLERS;

export const DEFAULT_SAMPLER: SamplerName = 'caps';

export function isSamplerName(name: string): name is SamplerName {
  return Object.hasOwn(SAMPLERS, name);
}

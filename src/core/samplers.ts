/** With a label alone, a sampler draws the visible normals. The rest tells `check` of another density. */
export interface SamplerTraits {
  label: string;
  /** It draws the normals that are visible from straight above, whatever `wi` is: D(wm)·wm.z. */
  ignoresIncidence?: boolean;
  /** The share of the cap's depth that it keeps on a surface that only reflects. */
  reflectionBound?(wi: number[], alpha: number[]): number;
}

/** Each sampler is the file of the same name in `glsl/samplers/`. Everything else follows this list. */
export const SAMPLERS = {
  heitz: { label: 'Heitz' },
  caps: { label: 'Spherical caps' },
  bounded: {
    label: 'Bounded caps',
    // Eto and Tokuyoshi 2023.
    reflectionBound: ([x, y, z]: number[], alpha: number[]): number => {
      const a = Math.min(...alpha, 1);
      const s = 1 + Math.hypot(x, y);
      return ((1 - a * a) * s * s) / (s * s + a * a * z * z);
    },
  },
  ndf: { label: 'Plain NDF', ignoresIncidence: true },
  heitz2017: { label: 'Heitz 2017' },
  slopes: { label: 'Slopes 2014' },
} as const;

export type SamplerName = keyof typeof SAMPLERS;

/** A user's own GLSL, which defines `vec3 sampleVisibleHemisphere(vec2 u, vec3 v)`. */
export interface CustomSampler {
  /** Names it in labels and in error messages: a file's path, say. */
  name: string;
  glsl: string;
}

export type Sampler = SamplerName | CustomSampler;

export function isSamplerName(name: string): name is SamplerName {
  return Object.hasOwn(SAMPLERS, name);
}

/** As it is typed on the command line. */
export function samplerName(sampler: Sampler): string {
  return typeof sampler === 'string' ? sampler : sampler.name;
}

export function samplerTraits(sampler: Sampler): SamplerTraits {
  return typeof sampler === 'string' ? SAMPLERS[sampler] : { label: sampler.name };
}

/** As it is shown to a reader. */
export function samplerLabel(sampler: Sampler): string {
  return samplerTraits(sampler).label;
}

import { InputError } from '../core/errors.ts';
import type { CustomSampler } from '../core/samplers.ts';

/** GLSL numbers a shader's source strings. The user's text is string 1, and ours is string 0. */
export const USER_SOURCE = 1;

/** Sets a user's names apart from ours. GLSL reserves two underscores in a row, so it ends in a letter. */
export const USER_PREFIX = 'user_x';

/** The rest of a white conductor's lobe, which a sampler's file may hold. Each builds on those before it. */
export const LOBE_FUNCTIONS = ['ggxD', 'ggxG1', 'ggxEval', 'ggxPdf', 'ggxWeight'] as const;
export type LobeFunction = (typeof LOBE_FUNCTIONS)[number];

/** A loop that goes round more often than this in one call is ended, before it hangs a GPU. llvmpipe allows twice that. */
export const MAX_LOOP_ROUNDS = 2 ** 15;

/** A user's sampler as GLSL ES, fit to stand behind `#include "sampler"`. `glsl/bsdf/user-sampler.glsl` has its macros. */
export interface CustomSource {
  glsl: string;
  /** The user's function that draws the samples. */
  entry: string;
  /** The user's function whose density the samples claim. Without one they claim the visible normals'. */
  density?: string;
  statesDensity: boolean;
  /** It calls `acos`, `asin` or `atan`, which some devices round coarsely. */
  callsInverse: boolean;
  hasLoops: boolean;
  /** It takes one α for both axes. */
  isIsotropic: boolean;
  isInWorld: boolean;
  returnsDensity: boolean;
  returnsReflection: boolean;
  /** Those that the text defines. `calls` holds the user's functions that a translated one reaches. */
  lobe: { name: LobeFunction; isIsotropic: boolean; calls: string[] }[];
  /** The user's functions that the translation holds, and the others. */
  used: string[];
  unused: string[];
}

/** What a parameter of a user's function may stand for. */
export const ROLES = {
  random: 'random numbers',
  view: 'towards the viewer',
  ray: 'away from the viewer',
  'local-view': 'towards the viewer, with z up',
  alpha: 'α',
  alpha2: 'α²',
  roughness: '√α, a perceptual roughness',
  normal: "the surface's normal",
  tangent: 'its tangent',
  bitangent: 'its bitangent',
  frame: 'a matrix made of tangent, bitangent and normal',
  'inverse-frame': 'the transpose of that matrix',
  result: 'gives the direction',
  density: 'gives its density',
  none: 'fixed, or not tested',
};

/** The direction that a user's function may give. */
export const RESULTS = {
  normal: 'the microfacet normal',
  reflection: 'the reflected direction',
  'local-normal': 'the microfacet normal, with z up',
  'local-reflection': 'the reflected direction, with z up',
};

export type Role = keyof typeof ROLES;

/** How to call a function whose signature is none of ours. */
export interface Adaptation {
  name: string;
  roles: Role[];
  gives: keyof typeof RESULTS;
}

/** The lines that make such a call, and what a user may choose in their place. */
export interface Adapter extends Adaptation {
  lines: string;
  parameters: string[];
  functions: string[];
}

export interface GlslProblem {
  /** In the user's own text, from 1. A fault of the whole text has none. */
  line?: number;
  message: string;
  /** It may mend the text, at whose end its lines belong. */
  adapter?: Adapter;
}

function describe(name: string, { line, message, adapter }: GlslProblem): string {
  return `${name}${line ? `:${line}` : ''}: ${message}${adapter ? `\n\n${adapter.lines}` : ''}`;
}

/** A user's sampler did not compile. */
export class SamplerError extends InputError {
  readonly problems: GlslProblem[];

  constructor({ name }: CustomSampler, problems: GlslProblem[]) {
    super(problems.map((problem) => describe(name, problem)).join('\n'));
    this.problems = problems;
  }
}

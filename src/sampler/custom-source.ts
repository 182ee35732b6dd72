import { InputError } from '../core/errors.ts';
import type { CustomSampler } from '../core/samplers.ts';

/** GLSL numbers a shader's source strings. The user's text is string 1, and ours is string 0. */
export const USER_SOURCE = 1;

/** Sets a user's names apart from ours. GLSL reserves two underscores in a row, so it ends in a letter. */
export const USER_PREFIX = 'user_x';

/** A user's sampler as GLSL ES, fit to stand behind `#include "sampler"`. */
export interface CustomSource {
  /**
   * Defines `sampleVisibleHemisphere`, or else `SAMPLES_NORMAL` and `sampleNormal`. With a density of its
   * own, it also defines `STATES_DENSITY` and `normalPdf`.
   */
  glsl: string;
  statesDensity: boolean;
  /** It calls `acos`, `asin` or `atan`, which some devices round coarsely. */
  callsInverse: boolean;
}

export interface GlslProblem {
  /** In the user's own text, from 1. A fault of the whole text has none. */
  line?: number;
  message: string;
  /** Lines that may mend it, to be added at the end of the text. */
  suggestion?: string;
}

function describe(name: string, { line, message, suggestion }: GlslProblem): string {
  return `${name}${line ? `:${line}` : ''}: ${message}${suggestion ? `\n\n${suggestion}` : ''}`;
}

/** A user's sampler did not compile. */
export class SamplerError extends InputError {
  readonly problems: GlslProblem[];

  constructor({ name }: CustomSampler, problems: GlslProblem[]) {
    super(problems.map((problem) => describe(name, problem)).join('\n'));
    this.problems = problems;
  }
}

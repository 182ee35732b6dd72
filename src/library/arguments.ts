import * as z from 'zod/mini';
import { MAX_SEED } from '../core/random.ts';
import { MAX_SAMPLES } from '../scene/scene.ts';
import type { TaskOptions as InnerTaskOptions } from '../core/tasks.ts';
import { TONE_MAPS } from '../render/look.ts';
import { SAMPLERS } from '../core/samplers.ts';
import { between, integer, keyOf, oneOf, text } from '../scene/schema-parts.ts';
import type { TaskOptions } from './types.ts';

export const count = integer(1, MAX_SAMPLES);

export const sampler = z.union(
  [keyOf(SAMPLERS), z.object({ name: text, glsl: text })],
  `${oneOf(Object.keys(SAMPLERS))}, or { name, glsl }`,
);

export const PICTURE = { width: count, height: count, seed: integer(0, MAX_SEED) };
export const SETTINGS = { ...PICTURE, sampler, exposure: between(-32, 32), toneMap: keyOf(TONE_MAPS) };

/** Any of these keys and no other, so that a misspelling cannot pass. */
export function someOf<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  const keys = oneOf(Object.keys(shape));
  return z.partial(
    z.strictObject(shape, { error: ({ code }) => (code === 'unrecognized_keys' ? keys : 'an object') }),
  );
}

/** A key set to undefined counts as left out. */
export function given<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;
}

export function innerOptions({ signal, onProgress }: TaskOptions): InnerTaskOptions {
  return { signal, onProgress: (stage, fraction) => onProgress?.({ stage, fraction }) };
}

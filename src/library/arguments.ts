import * as z from 'zod/mini';
import type { TaskOptions as InnerTaskOptions } from '../core/tasks.ts';
import { optionSchemas } from '../scene/option-schemas.ts';
import { oneOf } from '../scene/schema-parts.ts';
import { validate } from '../scene/validate.ts';
import type { TaskOptions } from './types.ts';

export const SCHEMAS = optionSchemas('picture', 'look', 'job');

/** The device has the last word on a size. */
export const SIZE = { width: SCHEMAS.samples, height: SCHEMAS.samples };

/** Checks for any of these keys and no other, so that a misspelling cannot pass. Undefined counts as left out. */
export function someOf<Shape extends z.core.$ZodLooseShape>(shape: Shape, values: unknown, name: string) {
  const keys = oneOf(Object.keys(shape));
  const error = ({ code }: { code?: string }) => (code === 'unrecognized_keys' ? keys : 'an object');
  const checked = validate(z.partial(z.strictObject(shape, { error })), values, name);
  const given = Object.entries(checked).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given) as typeof checked;
}

export function innerOptions({ signal, onProgress }: TaskOptions): InnerTaskOptions {
  return { signal, onProgress: (stage, fraction) => onProgress?.({ stage, fraction }) };
}

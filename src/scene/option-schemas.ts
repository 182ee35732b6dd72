import * as z from 'zod/mini';
import { SAMPLERS } from '../core/samplers.ts';
import { optionsIn, type Option, type OptionValues, type Scope } from './options.ts';
import { between, flag, integer, keyOf, oneOf, text } from './schema-parts.ts';

export type Schemas<Values> = { [Name in keyof Values]: z.ZodMiniType<Values[Name]> };

export function schemaOf(option: Option): z.ZodMiniType {
  switch (option.type) {
    case 'integer':
      return integer(option.min, option.max);
    case 'number':
      return between(option.min, option.max);
    case 'boolean':
      return flag;
    case 'text':
      return text;
    case 'choice':
      return keyOf(option.choices);
    case 'sampler':
      return z.union(
        [keyOf(SAMPLERS), z.object({ name: text, glsl: text })],
        `${oneOf(Object.keys(SAMPLERS))}, or { name, glsl }`,
      );
  }
}

/** By name. Each may be left out. */
export function optionSchemas<Within extends Scope>(...scopes: Within[]) {
  const entries = optionsIn(...scopes).map(([name, option]) => [name, z.optional(schemaOf(option))]);
  type Values = OptionValues<Within>;
  return Object.fromEntries(entries) as { [Name in keyof Values]: z.ZodMiniOptional<Schemas<Values>[Name]> };
}

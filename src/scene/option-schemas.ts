import * as z from 'zod/mini';
import { SAMPLERS } from '../core/samplers.ts';
import {
  OPTIONS,
  optionsIn,
  type Option,
  type OptionName,
  type OptionValues,
  type Scope,
} from './options.ts';
import { between, flag, integer, keyOf, oneOf, text } from './schema-parts.ts';

export type Schemas<Values> = { [Name in keyof Values]: z.ZodMiniType<Values[Name]> };

export function schemaOf(option: Option): z.ZodMiniType {
  switch (option.type) {
    case 'integer':
      return integer(option.min, option.max);
    case 'number':
      return between(option.min, option.max);
    case 'stops':
      return z.union(
        [between(option.min, option.max), z.literal('auto')],
        `a number from ${option.min} to ${option.max}, or "auto"`,
      );
    case 'boolean':
      return flag;
    case 'text':
      return text;
    case 'background': {
      const expected = '"sky", "blurred", "transparent" or a colour such as "#f0f0f0"';
      return z.string(expected).check(z.regex(/^(sky|blurred|transparent|#[0-9a-fA-F]{6})$/, expected));
    }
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

/** Splits something that is keyed by a scene's options between the two places that a scene file has for them. */
export function placedInFile<Values extends object>(values: Values) {
  type TopLevel = {
    [Name in OptionName]: (typeof OPTIONS)[Name] extends { isTopLevel: true } ? Name : never;
  }[OptionName];
  const where = (isTop: boolean) =>
    Object.fromEntries(
      Object.entries(values).filter(([name]) => 'isTopLevel' in OPTIONS[name as OptionName] === isTop),
    );
  return {
    top: where(true) as Pick<Values, TopLevel & keyof Values>,
    render: where(false) as Omit<Values, TopLevel>,
  };
}

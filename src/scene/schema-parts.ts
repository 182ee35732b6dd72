import * as z from 'zod/mini';

// Every message here completes the sentence "expected …".

/** Geometry and radiance reach the GPU as 32-bit floats. */
const FLOAT_MAX = 3.4e38;

export function number(expected: string, ...checks: z.core.$ZodCheck<number>[]) {
  const inRange = 'a number that fits a 32-bit float';
  return z.number(expected).check(...checks, z.gte(-FLOAT_MAX, inRange), z.lte(FLOAT_MAX, inRange));
}

export function between(low: number, high: number) {
  const expected = `a number from ${low} to ${high}`;
  return z.number(expected).check(z.gte(low, expected), z.lte(high, expected));
}

export function integer(low: number, high: number) {
  const expected = `a whole number from ${low} to ${high}`;
  return z.int(expected).check(z.gte(low, expected), z.lte(high, expected));
}

export const anyNumber = number('a number');
export const positive = number('a number above 0', z.gt(0, 'a number above 0'));
export const nonNegative = number('a number, 0 or more', z.gte(0, 'a number, 0 or more'));
export const flag = z.boolean('true or false');
export const text = z.string('text');
export const path = z.string('a file path').check(z.minLength(1, 'a file path'));

export function triple(element: z.ZodMiniNumber<number>, names: string) {
  return z.tuple([element, element, element], `three numbers [${names}]`);
}

export const vector = triple(anyNumber, 'x, y, z');
export const rgb = triple(nonNegative, 'r, g, b');

export function oneOf(names: readonly string[]): string {
  return `one of ${names.map((name) => `"${name}"`).join(', ')}`;
}

/** The messages of a union of objects whose kinds have these names. */
export function kindOf(names: readonly string[]) {
  return { error: ({ code }: { code?: string }) => (code === 'invalid_union' ? oneOf(names) : 'an object') };
}

export function keyOf<Table extends object>(table: Table) {
  const names = Object.keys(table) as (keyof Table & string)[];
  return z.enum(names, oneOf(names));
}

/** An object that refuses keys it does not know, so that a misspelling cannot pass. */
export function record<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  return z.strictObject(
    { ...shape, comment: z.optional(text) },
    { error: (issue) => (issue.code === 'unrecognized_keys' ? oneOf(Object.keys(shape)) : 'an object') },
  );
}

/** A rule that ties several keys together, reported at `key`. */
export function rule<Value>(
  key: string,
  expected: string,
  holds: (value: NoInfer<Value>) => boolean,
): z.core.$ZodCheck<Value> {
  return z.refine<Value>(holds, { path: [key], error: expected, when: ({ issues }) => issues.length === 0 });
}

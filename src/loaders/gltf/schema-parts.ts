import * as z from 'zod/mini';
import { clamp } from '../../core/clamp.ts';

export const index = z.int().check(z.gte(0));

export const name = z.catch(z.string(), '');

/** Empty where it is absent or null. */
export function list<Item extends z.ZodMiniType>(item: Item) {
  return z.pipe(
    z.nullish(z.array(item)),
    z.transform((items) => items ?? []),
  );
}

export function extensions<Shape extends z.core.$ZodShape>(shape: Shape) {
  return z.nullish(z.partial(z.object(shape)));
}

/** The largest value that leaves a float room for sums and products. */
const HUGE = 1e30;

/** Exporters overshoot ranges and write null for NaN. Neither is a reason to refuse a model. */
export function numberOr(fallback: number, min = 0, max = HUGE) {
  return z.catch(clamped(min, max), fallback);
}

export function vectorOr<Vector extends number[] | []>(fallback: Vector, min = 0, max = HUGE) {
  const leading = z.pipe(
    z.array(clamped(min, max)).check(z.minLength(fallback.length)),
    z.transform((values) => values.slice(0, fallback.length)),
  );
  const vector: z.ZodMiniType = z.catch(leading, () => [...fallback]);
  return vector as z.ZodMiniType<{ [Key in keyof Vector]: number }>;
}

/** For an object whose keys all have defaults. */
export function optionalGroup<Shape extends z.core.$ZodShape>(shape: Shape) {
  return z.pipe(
    z.prefault(z.unknown(), {}),
    z.object(shape) as z.ZodMiniType<z.output<z.ZodMiniObject<Shape>>>,
  );
}

function clamped(min: number, max: number) {
  return z.number().check(z.overwrite((value: number) => clamp(value, min, max)));
}

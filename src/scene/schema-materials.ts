import * as z from 'zod/mini';
import {
  BACK_FACES,
  METALS,
  parametersOf,
  type Kinds,
  type MaterialChanges,
  type MaterialType,
} from './material-parameters.ts';
import {
  anyNumber,
  between,
  flag,
  keyOf,
  kindOf,
  nonNegative,
  positive,
  record,
  rgb,
  triple,
} from './schema-parts.ts';

export const MATERIAL_TYPES = ['diffuse', 'conductor', 'dielectric', 'layered'] as const;

export const KIND_SCHEMAS: { [Kind in keyof Kinds]: z.ZodMiniType<Kinds[Kind]> } = {
  share: between(0, 1),
  degrees: anyNumber,
  index: positive,
  positive,
  nanometres: nonNegative,
  dispersion: nonNegative,
  flag,
  color: triple(between(0, 1), 'r, g, b'),
  tint: rgb,
  rgb,
  alpha: z.union([nonNegative, z.tuple([nonNegative, nonNegative])], 'a number or two numbers [αx, αy]'),
  metal: keyOf(METALS),
  backFace: keyOf(BACK_FACES),
};

/** Defaults are shown to editors but not filled in: what an override leaves out stays as the model has it. */
function entrySchema(type: MaterialType) {
  const keys = parametersOf(type).map(([name, { kind, help, defaults }]) => {
    const notes = { description: help, default: defaults[type] ?? undefined };
    return [name, z.optional(KIND_SCHEMAS[kind]).register(z.globalRegistry, notes)] as const;
  });
  return record({ type: z.literal(type), ...Object.fromEntries(keys) });
}

export type MaterialEntry = MaterialChanges & { type: MaterialType };

const [first, ...others] = MATERIAL_TYPES.map(entrySchema);
const material: z.ZodMiniType<MaterialEntry> = z.discriminatedUnion(
  'type',
  [first, ...others],
  kindOf(MATERIAL_TYPES),
);

export const materialsByName = z.record(z.string(), material, 'an object that maps names to materials');

import * as z from 'zod/mini';
import { TEXTURE_SLOTS, type TextureSlot } from './layered.ts';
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
  path,
  positive,
  record,
  rgb,
  triple,
} from './schema-parts.ts';

export const MATERIAL_TYPES = ['diffuse', 'conductor', 'dielectric', 'layered'] as const;

export const KIND_SCHEMAS: { [Kind in keyof Kinds]: z.ZodMiniType<Kinds[Kind]> } = {
  share: between(0, 1),
  signed: between(-1, 1),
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

const placedTexture = record({
  file: path,
  repeat: z.optional(z.tuple([anyNumber, anyNumber], 'two numbers [u, v]')),
  scale: z.optional(anyNumber),
});
const texture = z.union([path, placedTexture], 'a file path, or { file, repeat, scale }');
const textures = record(
  Object.fromEntries(Object.keys(TEXTURE_SLOTS).map((slot) => [slot, z.optional(texture)])),
);

/** Defaults are shown to editors but not filled in: what an override leaves out stays as the model has it. */
function entrySchema(type: MaterialType) {
  const keys = parametersOf(type).map(([name, { kind, help, defaults }]) => {
    const notes = { description: help, default: defaults[type] ?? undefined };
    return [name, z.optional(KIND_SCHEMAS[kind]).register(z.globalRegistry, notes)] as const;
  });
  return record({
    type: z.literal(type),
    ...Object.fromEntries(keys),
    ...(type === 'layered' && { textures: z.optional(textures) }),
  });
}

export type MaterialEntry = MaterialChanges & {
  type: MaterialType;
  textures?: Partial<Record<TextureSlot, z.output<typeof texture>>>;
};

const [first, ...others] = MATERIAL_TYPES.map(entrySchema);
const material = z.discriminatedUnion(
  'type',
  [first, ...others],
  kindOf(MATERIAL_TYPES),
) as z.ZodMiniType<MaterialEntry>;

export const materialsByName = z.record(z.string(), material, 'an object that maps names to materials');

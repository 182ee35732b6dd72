import * as z from 'zod/mini';
import { DEFAULT_ALPHA, DEFAULT_COLOR, DEFAULT_IOR, METALS } from './materials.ts';
import { between, keyOf, kindOf, nonNegative, positive, record, rgb, triple } from './schema-parts.ts';

const share = between(0, 1);
const reflectance = triple(share, 'r, g, b');
const emission = z._default(rgb, [0, 0, 0]);
const alpha = z._default(
  z.union([nonNegative, z.tuple([nonNegative, nonNegative])], 'a number or two numbers [αx, αy]'),
  DEFAULT_ALPHA,
);

const material = z.discriminatedUnion(
  'type',
  [
    record({ type: z.literal('diffuse'), color: z._default(reflectance, DEFAULT_COLOR), emission }),
    record({
      type: z.literal('conductor'),
      metal: z.optional(keyOf(METALS)),
      eta: z.optional(rgb),
      k: z.optional(rgb),
      alpha,
      emission,
    }),
    record({ type: z.literal('dielectric'), ior: z._default(positive, DEFAULT_IOR), alpha, emission }),
    // No defaults here: what an override leaves out stays as the model has it.
    record({
      type: z.literal('layered'),
      color: z.optional(reflectance),
      metallic: z.optional(share),
      roughness: z.optional(share),
      ior: z.optional(positive),
      transmission: z.optional(share),
      clearcoat: z.optional(share),
      emission: z.optional(rgb),
    }),
  ],
  kindOf(['diffuse', 'conductor', 'dielectric', 'layered']),
);

export const materialsByName = z.record(z.string(), material, 'an object that maps names to materials');

export type MaterialEntry = z.output<typeof material>;

import * as z from 'zod/mini';
import type { DifferenceKind, Pairing } from '../../../lab/compare/difference.ts';
import { optionSchemas, schemaOf } from '../../../scene/option-schemas.ts';
import { optionsIn, type SceneOptions } from '../../../scene/options.ts';
import { keyOf } from '../../../scene/schema-parts.ts';

export const LAYOUTS = { side: { label: 'Side by side' }, wipe: { label: 'Wipe' }, flip: { label: 'Flip' } };

/** In the order of their number keys. */
export const PICTURES = {
  a: { label: 'A' },
  b: { label: 'B' },
  difference: { label: 'Difference' },
  reference: { label: 'Reference' },
};

/** What the pointer and the arrow keys act on. */
export const TOOLS = { camera: { label: 'Camera' }, pixels: { label: 'Pixels' } };

export type Layout = keyof typeof LAYOUTS;
export type Picture = keyof typeof PICTURES;

export const GAINS = [0.25, 0.5, 1, 2, 4, 8, 16, 32, 64, 128, 256, 1024];

// Named again here, so that the page's first picture need not wait for the lab's code.
const KINDS = ['signed', 'absolute', 'relative', 'standardised', 'flip'] satisfies DifferenceKind[];
const PAIRINGS = ['a-b', 'a-reference', 'b-reference'] satisfies Pairing[];

/** What the page lets one side set: the options of how a scene is traced. */
export const SIDE_OPTIONS = optionsIn('scene').filter(([, { isTopLevel }]) => !isTopLevel);
export const SIDE_KEYS = { a: 'setA', b: 'setB' } as const;

const sideShape = SIDE_OPTIONS.map(([name, own]) => [
  name,
  z.optional(schemaOf({ ...own, ...own.control?.slider })),
]);
const side = z._default(
  z.nullable(z.object(Object.fromEntries(sideShape)) as z.ZodMiniType<SceneOptions>),
  null,
);

export const compareSettings = z.object({
  layout: z._default(keyOf(LAYOUTS), 'side'),
  /** The one that the flip layout shows. */
  picture: z._default(keyOf(PICTURES), 'a'),
  /** The share of the frame's width that shows A. */
  wipe: z._default(z.number().check(z.gte(0), z.lte(1)), 0.5),
  tool: z._default(keyOf(TOOLS), 'camera'),
  difference: z._default(z.enum(KINDS), 'standardised'),
  pairing: z._default(z.enum(PAIRINGS), 'a-b'),
  gain: z._default(z.number().check(z.gte(Math.min(...GAINS)), z.lte(Math.max(...GAINS))), 1),
  traceReference: z._default(z.boolean(), true),
  /** Which of the references that the user has loaded. No link holds it. */
  reference: z._default(z.nullable(z.number()), null),
  setA: side,
  setB: side,
  seed: z._default(optionSchemas('picture').seed, 0),
});

export type CompareSettings = z.output<typeof compareSettings>;

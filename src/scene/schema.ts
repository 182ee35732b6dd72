import { vec3 } from 'gl-matrix';
import * as z from 'zod/mini';
import { MAX_BOUNCES } from './scene.ts';
import { BUILT_IN_SKIES } from './catalog.ts';
import { DEFAULT_ALPHA, DEFAULT_COLOR, DEFAULT_IOR, METALS } from './materials.ts';
import {
  anyNumber,
  between,
  integer,
  keyOf,
  nonNegative,
  oneOf,
  path,
  positive,
  record,
  rule,
  text,
  triple,
} from './schema-parts.ts';

export const DEFAULT_BOUNCES = 8;

const vector = triple(anyNumber, 'x, y, z');
const rgb = triple(nonNegative, 'r, g, b');

const fovExpected = 'an angle above 0 and below 180';
const camera = record({
  position: z.optional(vector),
  target: z.optional(vector),
  fov: z.optional(z.number(fovExpected).check(z.gt(0, fovExpected), z.lt(180, fovExpected))),
}).check(
  rule(
    'target',
    'a point other than the position',
    ({ position, target }) => !position || !target || !vec3.exactEquals(position, target),
  ),
);

const environment = record({
  color: z.optional(rgb),
  file: z.optional(path),
  sky: z.optional(keyOf(BUILT_IN_SKIES)),
  intensity: z.optional(nonNegative),
  rotation: z.optional(anyNumber),
}).check(rule('sky', 'either "sky" or "file", not both', ({ file, sky }) => !file || !sky));

const emission = z._default(rgb, [0, 0, 0]);
const alpha = z._default(
  z.union([nonNegative, z.tuple([nonNegative, nonNegative])], 'a number or two numbers [αx, αy]'),
  DEFAULT_ALPHA,
);

const material = z.discriminatedUnion(
  'type',
  [
    record({
      type: z.literal('diffuse'),
      color: z._default(triple(between(0, 1), 'r, g, b'), DEFAULT_COLOR),
      emission,
    }),
    record({
      type: z.literal('conductor'),
      metal: z.optional(keyOf(METALS)),
      eta: z.optional(rgb),
      k: z.optional(rgb),
      alpha,
      emission,
    }),
    record({ type: z.literal('dielectric'), ior: z._default(positive, DEFAULT_IOR), alpha, emission }),
  ],
  {
    error: (issue) =>
      issue.code === 'invalid_union' ? oneOf(['diffuse', 'conductor', 'dielectric']) : 'an object',
  },
);

const anyObject = { name: z.optional(text), material: z.optional(z.string('the name of a material')) };
const factor = anyNumber.check(z.refine((value) => value !== 0, 'a number other than 0'));
const placed = {
  ...anyObject,
  scale: z.optional(z.union([factor, triple(factor, 'x, y, z')], 'a number or three numbers [x, y, z]')),
  rotate: z.optional(vector),
  translate: z.optional(vector),
};
const bevel = z._default(nonNegative, 0);
const segments = z._default(integer(3, 512), 64);

const sphere = record({
  shape: z.literal('sphere'),
  center: z._default(vector, [0, 0, 0]),
  radius: z._default(positive, 1),
  ...anyObject,
});

const quad = record({
  shape: z.literal('quad'),
  corner: z._default(vector, [0, 0, 0]),
  u: z._default(vector, [1, 0, 0]),
  v: z._default(vector, [0, 1, 0]),
  ...anyObject,
}).check(
  rule(
    'v',
    'an edge that spans an area with "u"',
    ({ u, v }) => vec3.length(vec3.cross([0, 0, 0], u, v)) > 0,
  ),
);

const box = record({
  shape: z.literal('box'),
  size: z._default(triple(positive, 'x, y, z'), [1, 1, 1]),
  bevel,
  ...placed,
});

const corner = z.tuple(
  [nonNegative, anyNumber, z.optional(nonNegative)],
  '[radius, height] or [radius, height, bevel]',
);
const lathe = record({
  shape: z.literal('lathe'),
  profile: z.array(corner, 'a list of points'),
  bevel,
  segments,
  ...placed,
}).check(
  rule(
    'profile',
    'at least two different points',
    ({ profile }) => new Set(profile.map(([r, y]) => `${r} ${y}`)).size > 1,
  ),
);

const band = z
  .tuple([between(0, 180), between(0, 180)], 'two angles [from, to]')
  .check(z.refine(([from, to]) => from < to, 'the smaller angle first'));
const shell = record({
  shape: z.literal('shell'),
  radius: z._default(positive, 1),
  thickness: z._default(positive, 0.1),
  bands: z._default(z.array(band, 'a list of bands').check(z.minLength(1, 'at least one band')), [[0, 180]]),
  bevel,
  segments,
  ...placed,
}).check(rule('thickness', 'less than the radius', ({ radius, thickness }) => thickness < radius));

const model = record({
  shape: z.optional(z.literal('mesh')),
  file: z.string('a file path, or else a "shape"').check(z.minLength(1, 'a file path')),
  smooth: z.optional(z.boolean('true or false')),
  ...placed,
});

const object = z.discriminatedUnion('shape', [sphere, quad, box, lathe, shell, model], {
  error: (issue) =>
    issue.code === 'invalid_union' ? oneOf(['sphere', 'quad', 'box', 'lathe', 'shell']) : 'an object',
});

export const sceneFileSchema = record({
  $schema: z.optional(text),
  version: z.optional(z.literal(1, '1, the only version that this Caplight reads')),
  name: z.optional(text),
  camera: z.optional(camera),
  environment: z.optional(environment),
  materials: z.optional(z.record(z.string(), material, 'an object that maps names to materials')),
  objects: z.array(object, 'a list of objects'),
  render: z.optional(record({ bounces: z.optional(integer(0, MAX_BOUNCES)) })),
});

export type SceneFile = z.output<typeof sceneFileSchema>;
export type EnvironmentEntry = z.output<typeof environment>;
export type MaterialEntry = z.output<typeof material>;
export type ObjectEntry = z.output<typeof object>;
export type ModelEntry = z.output<typeof model>;

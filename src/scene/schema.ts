import { vec3 } from 'gl-matrix';
import * as z from 'zod/mini';
import { optionSchemas, placedInFile } from './option-schemas.ts';
import { BUILT_IN_SKIES } from './catalog.ts';
import { camera, light } from './schema-camera-lights.ts';
import { materialsByName } from './schema-materials.ts';
import {
  anyNumber,
  between,
  flag,
  integer,
  keyOf,
  kindOf,
  nonNegative,
  path,
  positive,
  record,
  rgb,
  rule,
  text,
  triple,
  vector,
} from './schema-parts.ts';

const environment = record({
  color: z.optional(rgb),
  file: z.optional(path),
  sky: z.optional(keyOf(BUILT_IN_SKIES)),
  intensity: z.optional(nonNegative),
  rotation: z.optional(anyNumber),
}).check(rule('sky', 'either "sky" or "file", not both', ({ file, sky }) => !file || !sky));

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
  smooth: z.optional(flag),
  variant: z.optional(text),
  ...placed,
});

const object = z.discriminatedUnion(
  'shape',
  [sphere, quad, box, lathe, shell, model],
  kindOf(['sphere', 'quad', 'box', 'lathe', 'shell']),
);

const options = placedInFile(optionSchemas('scene'));

export const sceneFileSchema = record({
  $schema: z.optional(text),
  version: z.optional(z.literal(1, '1, the only version that this Caplight reads')),
  name: z.optional(text),
  camera: z.optional(camera),
  environment: z.optional(environment),
  materials: z.optional(materialsByName),
  overrides: z.optional(materialsByName),
  objects: z.array(object, 'a list of objects'),
  lights: z.optional(z.array(light, 'a list of lights')),
  ...options.top,
  groundHeight: z.optional(anyNumber),
  exposure: optionSchemas('look').exposure,
  toneMap: optionSchemas('look').toneMap,
  render: z.optional(record(options.render)),
});

export type SceneFile = z.output<typeof sceneFileSchema>;
export type EnvironmentEntry = z.output<typeof environment>;
export type ObjectEntry = z.output<typeof object>;
export type ModelEntry = z.output<typeof model>;

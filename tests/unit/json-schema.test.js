import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { sceneJsonSchema } from '../../scripts/scene-schema.ts';
import { sceneFileSchema } from '../../src/scene/schema.ts';

const PUBLISHED = fileURLToPath(new URL('../../public/scene.schema.json', import.meta.url));
const SCENES = import.meta.glob(['../../scenes/*.json', '../reference/*.json'], {
  import: 'default',
  eager: true,
});

// A lathe's corner has an optional third number, which Ajv's strictest setting takes for a slip.
const schemaAccepts = new Ajv({ strictTuples: false }).compile(sceneJsonSchema());

test('the published schema is up to date (`npm run schema` rewrites it)', async () => {
  const options = { ...(await resolveConfig(PUBLISHED)), parser: 'json' };
  await expect(await format(JSON.stringify(sceneJsonSchema()), options)).toMatchFileSnapshot(PUBLISHED);
});

test.each(Object.entries(SCENES))('the schema accepts %s', (_, scene) => {
  schemaAccepts(scene);
  expect(schemaAccepts.errors).toBeNull();
});

const EVERY_KIND = {
  $schema: 'scene.schema.json',
  version: 1,
  comment: 'text',
  camera: {
    position: [0, 0, 5],
    fov: 30,
    up: [0, 1, 0],
    lens: { radius: 0.1, focusDistance: 2 },
    orthographic: false,
  },
  environment: { color: [1, 1, 1], sky: 'studio', intensity: 1, rotation: 0 },
  materials: {
    a: { type: 'diffuse', color: [1, 1, 1], emission: [0, 0, 0] },
    b: { type: 'conductor', metal: 'gold', alpha: [0.1, 0.2] },
    c: { type: 'dielectric', ior: 1.5, alpha: 0.1 },
  },
  overrides: { d: { type: 'layered', metallic: 1, roughness: 0.5 } },
  lights: [
    { type: 'point', position: [0, 0, 0], range: 1 },
    { type: 'spot', position: [0, 0, 0], direction: [0, 1, 0], innerAngle: 10, outerAngle: 20 },
    { type: 'directional', direction: [0, 1, 0], intensity: [1, 1, 1] },
  ],
  objects: [
    { shape: 'sphere', radius: 1, material: 'a' },
    { shape: 'quad', u: [1, 0, 0] },
    { shape: 'box', size: [1, 1, 1], scale: [1, 2, 3] },
    {
      shape: 'lathe',
      profile: [
        [0, 0],
        [1, 1, 0.1],
      ],
      segments: 8,
    },
    { shape: 'shell', bands: [[0, 90]] },
    { file: 'model.glb', smooth: true, scale: 2 },
  ],
  render: { bounces: 4, sequence: 'hash' },
};

/** Copies of `value` with one change each: a value swapped or dropped, or a key or an element added. */
function* mutations(value) {
  yield* [undefined, null, true, '', 'text', -1, 0, 0.5, 2, 180, 1e4, 1e39, [], {}];
  if (typeof value !== 'object') return;
  const isList = Array.isArray(value);
  yield* isList
    ? [[...value, value[0]], value.slice(1)]
    : [
        { ...value, unknown: 1 },
        { ...value, file: 'a.hdr' },
      ];
  for (const key of Object.keys(value)) {
    for (const changed of mutations(value[key]))
      yield Object.assign(isList ? [] : {}, value, { [key]: changed });
  }
}

test('the schema and Caplight agree on damaged files, but for rules that JSON Schema cannot state', () => {
  const counts = { accepted: 0, refused: 0 };
  for (const mutation of mutations(EVERY_KIND)) {
    const text = JSON.stringify(mutation ?? null);
    const { success, error } = sceneFileSchema.safeParse(JSON.parse(text));
    if (error?.issues.every(({ code }) => code === 'custom')) continue;
    expect(schemaAccepts(JSON.parse(text)), `${error?.message} ${text}`).toBe(success);
    counts[success ? 'accepted' : 'refused']++;
  }
  expect(counts.accepted).toBeGreaterThan(300);
  expect(counts.refused).toBeGreaterThan(1000);
});

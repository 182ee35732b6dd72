import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { triangleCount } from '../../src/accel/geometry.ts';
import { saveScene } from '../../src/app/export/saved-scene.ts';
import { InputError } from '../../src/core/errors.ts';
import { encodePng } from '../../src/export/png.ts';
import { FileSet } from '../../src/loaders/file-set.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { seededRandom } from '../support/random.js';
import { memoryFiles } from './fixtures/files.js';

const SMALL = join(import.meta.dirname, '../pbrt/small');
const PARTS = Object.fromEntries(
  readdirSync(join(SMALL, 'parts')).map((name) => [
    `parts/${name}`,
    readFileSync(join(SMALL, 'parts', name)),
  ]),
);
const TRIANGLE = '"point3 P" [0 0 1  1 0 1  0 1 1] "integer indices" [0 1 2]';

const load = (text, others) => loadScene('a.pbrt', memoryFiles({ 'a.pbrt': text, ...PARTS, ...others }));
const world = (text, others) => load(`WorldBegin\n${text}`, others);
const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));

describe('an error gives the file and the line', () => {
  test.each([
    ['Shape "sphere\n', 'a.pbrt:2: a string has no closing quote'],
    [
      'Shape "sphere" "float radius" [1\nWorldBegin',
      'a.pbrt:3: expected a finite number or a closing bracket',
    ],
    ['\nTranslate 1 2', 'a.pbrt:3: Translate needs 3 numbers'],
    ['Shpae "sphere"', 'a.pbrt:2: unknown directive "Shpae"'],
    ['AttributeEnd', 'a.pbrt:2: AttributeEnd has no AttributeBegin'],
    ['NamedMaterial "gold"', 'a.pbrt:2: no material is named "gold"'],
    [`Shape "trianglemesh" ${TRIANGLE.replace('2]', '3]')}`, 'a.pbrt:2: a face uses vertex 3'],
    ['Material "matte"', 'pbrt --upgrade'],
    ['WorldEnd', 'pbrt --upgrade'],
    ['Include "b.pbrt"', 'a.pbrt:2: b.pbrt:1: a.pbrt includes itself'],
    ['Include "/etc/passwd"', 'a path like this one is not followed'],
    [`Shape "loopsubdiv" "integer levels" 20 ${TRIANGLE}`, 'triangles or more, and the limit is 10,000,000'],
  ])('%j', (text, message) => expect(world(text, { 'b.pbrt': 'Include "a.pbrt"' })).rejects.toThrow(message));

  test('of files that include one another without end', () => {
    const files = Object.fromEntries(
      Array.from({ length: 9 }, (_, at) => [`${at}.pbrt`, `Include "${at + 1}.pbrt"\n`.repeat(9)]),
    );
    return expect(world('Include "0.pbrt"', { ...files, '9.pbrt': '#' })).rejects.toThrow(
      'included files or more',
    );
  });
});

test('what Caplight lacks gets the nearest thing, and one warning for each kind', async () => {
  const curve = 'Shape "curve" "point3 P" [0 0 0  0 1 0  0 2 0  0 3 1] "float width" 0.1\n';
  const { warnings, objects } = await world(
    `Material "hair" Material "hair" Texture "t" "spectrum" "ptex" ${curve.repeat(3)}`,
  );
  expect(warnings).toEqual(
    ['"hair" are matte', '"ptex" are one plain colour', 'curves are coarse tubes'].map((own) =>
      expect.stringContaining(own),
    ),
  );
  expect([objects.length, triangleCount(objects)]).toEqual([1, 54]);
});

test.each([
  ['"blackbody L" 6504', [1.04, 0.98, 1.04]],
  ['"blackbody L" 2856', [1.84, 0.83, 0.23]],
  ['"spectrum L" [300 7 900 7] "float scale" 2', [2.41, 1.9, 1.82]],
  ['"spectrum L" "flat.spd"', [1.2, 0.95, 0.91]],
])('a light of %s is %j', async (keys, color) => {
  const { environment } = await world(`LightSource "infinite" ${keys}`, { 'flat.spd': '# nm\n300 1\n900 1' });
  expect(environment.color).toEqual(near(color, 1));
});

test('a round shape is shared only with one of the same parameters', async () => {
  const { objects } = await world(
    ['radius', 'height', 'radius'].map((name) => `Shape "disk" "float ${name}" 2`).join('\n'),
  );
  expect(objects.map(({ mesh }) => mesh === objects[0].mesh)).toEqual([true, false, true]);
});

test("conductors and dielectrics are the paper's own", async () => {
  const { materials } = await world(`
    Material "conductor" "spectrum eta" "metal-Au-eta" "spectrum k" [300 3 900 3] "float uroughness" 0.04 "float vroughness" 0.25
    Shape "sphere"
    Material "dielectric" "spectrum eta" "glass-BK7" "float roughness" 0.3 "bool remaproughness" false
    Shape "sphere"`);
  expect(materials).toMatchObject([
    { type: 'conductor', eta: [0.143, 0.375, 1.442], k: near([3, 3, 3]), alpha: [0.2, 0.5] },
    { type: 'dielectric', ior: 1.5168, alpha: [0.3, 0.3] },
  ]);
});

test("the film, the integrator and the camera are the scene's, and a world with Z up is stood on Y", async () => {
  const { camera, size, bounces, objects } = await load(`
    Film "rgb" "integer xresolution" 30 "integer yresolution" 20
    Integrator "path" "integer maxdepth" 9
    LookAt 0 -4 1  0 0 1  0 0 1
    Camera "orthographic" "float lensradius" 0.1 "float focaldistance" 3
    WorldBegin Translate 0 0 2 Shape "sphere"`);
  expect([size, bounces, objects[0].center]).toEqual([{ width: 30, height: 20 }, 9, near([0, 2, 0])]);
  expect(camera).toMatchObject({
    orthographic: true,
    position: near([0, 1, 4]),
    lens: { radius: 0.1, focusDistance: 3 },
  });
  expect(4 * Math.tan((camera.fov * Math.PI) / 360)).toBeCloseTo(1);
});

test('a folder opens by its main file, and the saved scene keeps its sky', async () => {
  const main = readFileSync(join(SMALL, 'equal-area-sky.pbrt'));
  const entries = Object.entries({ 'a.pbrt': main, 'mesh.pbrt': Buffer.alloc(9999, '#'), ...PARTS });
  const files = await FileSet.from(entries);
  expect([files.scenes, files.skies]).toEqual([['a.pbrt'], []]);

  const scene = await loadScene('a.pbrt', files);
  const file = { path: 'a.pbrt', files, used: new Map(entries) };
  const { name, bytes } = await saveScene({
    original: scene,
    loaded: scene,
    scene,
    file,
    settings: { zUp: false },
  });
  const saved = await FileSet.from([[name, bytes]]);
  const { environment, objects, bounces } = await loadScene(saved.scenes[0], saved);
  expect([
    environment.image.data.join() === scene.environment.image.data.join(),
    objects.length,
    bounces,
  ]).toEqual([true, 2, 24]);
});

test("a scene file's material may name textures, which a sphere then shows", async () => {
  const textures = { color: 'a.png', bump: { file: 'a.png', repeat: [2, 3], scale: 0.1 } };
  const file = {
    environment: {},
    materials: { m: { type: 'layered', textures } },
    objects: [{ shape: 'sphere', material: 'm' }],
  };
  const png = encodePng({ width: 1, height: 1, data: new Uint8Array(4) });
  const { materials, objects } = await loadScene('s.json', memoryFiles({ 's.json': file, 'a.png': png }));
  expect(materials[0].textures).toMatchObject({
    color: { image: { name: 'a.png' } },
    bump: { scale: 0.1, unit: 'scene', transform: [2, 0, 0, 0, 3, 0] },
  });
  expect(objects[0].mesh.uvs).toBeDefined();
  await expect(loadScene('s.json', memoryFiles({ 's.json': file }))).rejects.toThrow(
    's.json: materials.m.textures.color: a.png: no such file',
  );
});

test('a damaged file gives a scene of finite numbers, or an error with its line', async () => {
  // The others need a browser's image decoder, or take long over their sky.
  const names = ['coats', 'glass', 'instances', 'media', 'metals', 'mirrored-portrait', 'left-handed'];
  const sources = names.map((name) =>
    readFileSync(join(SMALL, `${name}.pbrt`), 'utf8').match(/"[^"]*"|[[\]\n]|[^\s[\]]+/g),
  );
  const strays = [
    ...sources.flat(),
    ...Array(60).fill(['0', '-1', '1e30', '1e999', '"', '""', '[]', '"constructor"', 'é']).flat(),
  ];
  const random = seededRandom(24);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const outcomes = { scenes: 0, errors: 0 };
  for (let round = 0; round < 1500; round++) {
    const words = [...pick(sources)];
    words.splice(
      Math.floor(random() * words.length),
      pick([0, 1, 1, 1, 3]),
      ...pick([[], [pick(strays)], [pick(strays)]]),
    );
    const text = words.join(' ');
    const result = await load(text).catch((error) => error);
    if (result instanceof Error) {
      expect([result instanceof InputError, result.message], text).toEqual([
        true,
        expect.stringMatching(/^a\.pbrt:\d+: /),
      ]);
      outcomes.errors++;
    } else {
      const objects = result.objects.map((object) => ({ ...object, mesh: undefined }));
      expect(JSON.stringify({ ...result, objects }), text).not.toContain('null');
      outcomes.scenes++;
    }
  }
  expect(Math.min(outcomes.scenes, outcomes.errors)).toBeGreaterThan(200);
});

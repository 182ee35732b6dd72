import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import { resolvePath } from '../../src/loaders/files.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { sceneBounds } from '../../src/scene/bounds.ts';
import { editMaterials } from '../../src/scene/material-edit.ts';
import { memoryFiles, pfm, textPly } from './fixtures/files.js';
import { vectorAt } from './fixtures/meshes.js';

const TRIANGLE = textPly(
  [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ],
  [[0, 1, 2]],
);
const BASE = { environment: { color: [1, 1, 1] }, objects: [{ shape: 'sphere' }] };
const load = (json, others) =>
  loadScene('s.json', memoryFiles({ 's.json': { ...BASE, ...json }, 't.ply': TRIANGLE, ...others }));
const near = (values) => values.map((value) => expect.closeTo(value, 6));

describe('a scene file', () => {
  test('gives each value to the scene', async () => {
    const camera = { position: [1, 2, 3], target: [0, 1, 0], fov: 20 };
    const quad = { shape: 'quad', corner: [1, 0, 0], u: [0, 2, 0], v: [0, 0, 3] };
    const steel = { type: 'conductor', eta: [1, 2, 3], k: [4, 5, 6], alpha: [0.1, 0.2] };
    const glass = { type: 'dielectric', ior: 1.3, alpha: 0, emission: [1, 2, 3] };
    const environment = { color: [0.1, 0.2, 0.3], intensity: 2, rotation: -30 };
    const objects = [{ ...quad, material: 'glass' }];
    expect(
      await load({
        version: 1,
        camera,
        environment,
        materials: { steel, glass },
        objects,
        render: { bounces: 0 },
      }),
    ).toEqual({
      stated: { camera: true, environment: true, lights: 0 },
      name: 's',
      camera,
      environment,
      materials: [
        { ...steel, name: 'steel', emission: [0, 0, 0] },
        { ...glass, name: 'glass', alpha: [0, 0] },
      ],
      objects: [{ ...quad, material: 1 }],
      bounces: 0,
      warnings: [],
    });
  });

  test('with lamps and no camera or sky is framed against black', async () => {
    const { camera, environment } = await load({
      environment: undefined,
      materials: { lamp: { type: 'diffuse', emission: [1, 1, 1] } },
      objects: [{ shape: 'sphere', center: [500, 0, 0], radius: 7, material: 'lamp' }],
    });
    expect(environment.color).toEqual([0, 0, 0]);
    expect(camera.target).toEqual([500, 0, 0]);
    const viewRadius = vec3.distance(camera.position, camera.target) * Math.sin((camera.fov * Math.PI) / 360);
    expect(viewRadius).toBeGreaterThan(7);
    expect(viewRadius).toBeLessThan(14);
  });

  test('scales, rotates about X, Y and Z, then translates, in doubles', async () => {
    const { objects } = await load({
      objects: [{ file: 't.ply', scale: [1, 2, -3], rotate: [90, 90, 180], translate: [1e9 + 0.5, 0, 0] }],
    });
    // (1, 2, −3) → (1, 3, 2) → (2, 3, −1) → (−2, −3, −1)
    expect(vec3.transformMat4([], [1, 1, 1], objects[0].transform)).toEqual(near([1e9 - 1.5, -3, -1]));
    expect(sceneBounds(objects)).toEqual({ min: near([1e9 - 1.5, 0, -1]), max: near([1e9 + 0.5, 0, 0]) });
  });

  test('reads paths beside itself, and a mesh once', async () => {
    const files = memoryFiles({
      'a/b/s.json': {
        environment: { file: '..\\sky.PFM' },
        objects: [{ file: 't.ply' }, { file: './c/../t.ply' }],
      },
      'a/b/t.ply': TRIANGLE,
      'a/sky.PFM': pfm('PF\n1 1\n-1\n', [2, -1, NaN]),
    });
    const { objects, environment, warnings } = await loadScene('a/b/s.json', files);
    expect(objects[0].mesh).toBe(objects[1].mesh);
    expect(files.reads).toHaveLength(3);
    expect([...environment.image.data]).toEqual([2, 0, 0]);
    expect(warnings).toEqual([expect.stringContaining('a/sky.PFM')]);
  });

  test('smooths only where asked, across split vertices', async () => {
    const fold = textPly(
      [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 0],
        [0, 5, 0],
        [0, 0, 5],
      ],
      [
        [0, 1, 2],
        [3, 4, 5],
      ],
    );
    const { objects } = await load(
      { objects: [{ file: 'f.ply', smooth: true }, { file: 'f.ply' }] },
      { 'f.ply': fold },
    );
    expect(vectorAt(objects[0].mesh.normals, 3)).toEqual(near([Math.SQRT1_2, 0, Math.SQRT1_2]));
    expect(objects[1].mesh.normals).toBeUndefined();
  });

  const text = JSON.stringify({ ...BASE, name: 'café' });
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ])('may be saved as %s', async (_, bytes) => {
    expect((await load({}, { 's.json': bytes })).name).toBe('café');
  });
});

const withMaterial = (m) => ({ materials: { m } });
const withObject = (object) => ({ objects: [object] });
test.each([
  [{ objects: undefined }, 'objects: expected a list of objects, found nothing'],
  [{ version: 2 }, 'version: expected 1,'],
  [{ camra: {} }, /camra: unknown key, expected one of .*"camera"/],
  [{ camera: { fov: 180 } }, 'camera.fov: expected an angle above 0 and below 180, found 180'],
  [{ camera: { position: [1, 2] } }, 'camera.position: expected three numbers [x, y, z], found [1,2]'],
  [{ camera: { position: [1, 2, 3], target: [1, 2, 3] } }, 'camera.target: expected a point other'],
  [{ environment: { sky: 'moon' } }, 'environment.sky: expected one of "studio"'],
  [{ environment: { file: 'no.hdr' } }, 'environment.file: no.hdr: no such file'],
  [{ render: { bounces: 1.5 } }, 'render.bounces: expected a whole number from 0'],
  [withMaterial({ type: 'metal' }), 'materials.m.type: expected one of "diffuse"'],
  [withMaterial(3), 'materials.m: expected an object, found 3'],
  [withMaterial({ type: 'conductor', roughness: 1 }), /materials.m.roughness: unknown key.*"alpha"/],
  [withMaterial({ type: 'conductor', alpha: -1 }), 'materials.m.alpha: expected a number, 0 or more'],
  [withMaterial({ type: 'dielectric', alpha: '1' }), 'materials.m.alpha: expected a number or two numbers'],
  [
    withMaterial({ type: 'diffuse', color: [0, 255, 0] }),
    'materials.m.color[1]: expected a number from 0 to 1',
  ],
  [withObject({ shape: 'cone' }), 'objects[0].shape: expected one of "sphere"'],
  [withObject({ shpe: 'sphere' }), 'objects[0].shpe: unknown key'],
  [withObject({ shape: 'sphere', radius: 0 }), 'objects[0].radius: expected a number above 0'],
  [withObject({ shape: 'sphere', material: 'toString' }), 'objects[0].material: expected a name defined'],
  [withObject({ shape: 'quad', u: [1, 0, 0], v: [2, 0, 0] }), 'objects[0].v: expected an edge'],
  [withObject({ file: 't.ply', scale: 0 }), 'objects[0].scale: expected a number other than 0'],
  [withObject({ file: 't.xyz' }), 'objects[0].file: t.xyz: unsupported file type'],
])('refuses %j', async (json, message) => {
  const loading = load(json);
  await expect(loading).rejects.toThrow(InputError);
  await expect(loading).rejects.toThrow(/^s\.json: /);
  await expect(loading).rejects.toThrow(message);
});

test.each([
  ['', 'the file is empty'],
  ['{"objects": [,]}', 'not valid JSON'],
  ['null', 'top level: expected an object'],
])('refuses the text %j', async (text, message) => {
  await expect(load({}, { 's.json': text })).rejects.toThrow(`s.json: ${message}`);
});

test.each([
  ['s.json', '../../m.ply', '../../m.ply'],
  ['/a/s.json', '/b/m.ply', '/b/m.ply'],
  ['/a/b/s.json', '../m #1%.ply', '/a/m #1%.ply'],
  ['C:/a/s.json', 'D:\\m.ply', 'D:/m.ply'],
])('in %s, the path %s means %s', (from, reference, path) => {
  expect(resolvePath(from, reference)).toBe(path);
});

test.each(['conductor', 'dielectric'])('the %s override spares lamps and keeps alpha', async (type) => {
  const scene = await load({
    materials: {
      lamp: { type: 'diffuse', emission: [0, 0, 1] },
      metal: { type: 'conductor', alpha: [0.1, 0.3] },
      glass: { type: 'dielectric', alpha: 0 },
    },
  });
  const { materials } = editMaterials(scene.materials, {}, { type });
  expect(materials[0]).toBe(scene.materials[0]);
  expect(materials.slice(1)).toMatchObject([
    { type, alpha: [0.1, 0.3] },
    { type, alpha: [0, 0] },
    { type, alpha: [0.2, 0.2] },
  ]);
});

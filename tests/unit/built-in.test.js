import { readdirSync } from 'node:fs';
import { vec3 } from 'gl-matrix';
import { build } from 'vite';
import { expect, test, vi } from 'vitest';
import { dataUrl, skyAssets } from '../../scripts/sky-assets.ts';
import { loadBuiltInScene, loadBuiltInSky } from '../../src/loaders/built-in.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { BUILT_IN_SCENES, BUILT_IN_SKIES, PHOTOGRAPHED_SKIES } from '../../src/scene/catalog.ts';
import { boxMesh } from '../../src/scene/shapes/box.ts';
import { latheOutlines, revolvedMesh } from '../../src/scene/shapes/lathe.ts';
import { shellOutlines } from '../../src/scene/shapes/shell.ts';
import { memoryFiles, textPly } from './fixtures/files.js';
import { openEdges, trianglesOf, vectorAt, volumeOf } from './fixtures/meshes.js';

vi.mock('virtual:skies', () => ({
  default: Object.fromEntries(Object.keys(BUILT_IN_SKIES).map((name) => [name, async () => dataUrl(name)])),
}));

/** Fit to be glass: closed, wound outwards, with shading frames that agree with the faces. */
function expectSolid(mesh) {
  expect(openEdges(mesh)).toBe(0);
  expect(volumeOf(mesh)).toBeGreaterThan(0);
  const faults = trianglesOf(mesh).flatMap(({ corners, area }) =>
    corners.filter((corner) => {
      const [normal, tangent] = [vectorAt(mesh.normals, corner), vectorAt(mesh.tangents, corner, 4)];
      return !(
        vec3.dot(normal, area) > 0.9 * vec3.length(area) &&
        Math.abs(vec3.length(vec3.cross([], normal, tangent)) - 1) < 1e-5
      );
    }),
  );
  expect(faults).toHaveLength(0);
}

const shell = (bands) =>
  revolvedMesh(shellOutlines({ radius: 1, thickness: 0.5, bands, bevel: 0, segments: 64 }), 64);
const latheMesh = (shape) => revolvedMesh(latheOutlines(shape), shape.segments);
const HOLLOW_BALL = (4 / 3) * Math.PI * (1 - 0.5 ** 3);
test.each([
  ['box', boxMesh({ size: [1, 2, 3], bevel: 0 }), 6],
  ['rounded box', boxMesh({ size: [2, 2, 2], bevel: 0.5 }), 1 + 3 + 0.75 * Math.PI + Math.PI / 6],
  [
    'cylinder',
    latheMesh({
      profile: [
        [0, 0],
        [1, 0],
        [1, 2],
        [0, 2],
      ],
      bevel: 0,
      segments: 64,
    }),
    2 * Math.PI,
  ],
  [
    'ring',
    latheMesh({
      profile: [
        [1, 0],
        [3, 0],
        [3, 2],
        [1, 2],
        [1, 0],
      ],
      bevel: 0.5,
      segments: 64,
    }),
    4 * Math.PI * (3 + Math.PI / 4),
  ],
  ['hollow ball', shell([[0, 180]]), HOLLOW_BALL],
  [
    'two caps',
    shell([
      [0, 60],
      [90, 180],
    ]),
    0.75 * HOLLOW_BALL,
  ],
  ['band', shell([[60, 120]]), 0.5 * HOLLOW_BALL],
])('%s: a solid with the volume of its formula', (_, mesh, volume) => {
  expectSolid(mesh);
  expect(volumeOf(mesh) / volume).toBeCloseTo(1, 1.7);
});

test('the catalogue lists every scene file', () => {
  const files = readdirSync(new URL('../../scenes', import.meta.url));
  expect(files.toSorted()).toEqual(
    Object.keys(BUILT_IN_SCENES)
      .map((name) => `${name}.json`)
      .toSorted(),
  );
});

test.each(Object.keys(BUILT_IN_SCENES))('%s is small, and made of solids', async (name) => {
  const { objects, materials, warnings } = await loadBuiltInScene(name);
  const meshes = objects.flatMap(({ mesh }) => mesh ?? []);
  meshes.forEach(expectSolid);
  expect(meshes.reduce((sum, { indices }) => sum + indices.length / 3, 0)).toBeLessThan(30_000);
  expect(materials[0]).toHaveProperty('alpha');
  expect(warnings).toEqual([]);
});

test.each(Object.keys(BUILT_IN_SKIES))('the sky %s is a panorama of radiance', async (name) => {
  const { width, height, data } = await loadBuiltInSky(name);
  expect(width).toBe(2 * height);
  expect(data.every((value) => value >= 0 && value < Infinity)).toBe(true);
  expect(data.some((value) => value > 1)).toBe(true);
});

test('a model file is framed under the default sky', async () => {
  const files = memoryFiles({
    'a/Wing.PLY': textPly(
      [
        [0, 0, 0],
        [4, 0, 0],
        [0, 2, 0],
      ],
      [[0, 1, 2]],
    ),
  });
  expect(await loadScene('a/Wing.PLY', files)).toMatchObject({
    name: 'Wing',
    camera: { target: [2, 1, 0] },
    environment: { image: { width: 512 } },
  });
});

test('a build ships the skies as EXR files, not as script', async () => {
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    base: './',
    plugins: [skyAssets()],
    build: { write: false, rolldownOptions: { input: 'virtual:skies', preserveEntrySignatures: 'strict' } },
  });
  const [script, ...assets] = output;
  expect(script.code.length).toBeLessThan(2000);
  expect(assets).toHaveLength(Object.keys(PHOTOGRAPHED_SKIES).length);
  for (const { fileName, source } of assets) {
    expect(Buffer.from(source).readUInt32LE()).toBe(20000630);
    expect(script.code).toContain(fileName.split('/').at(-1));
  }
});

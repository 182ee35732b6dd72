import { describe, expect, test } from 'vitest';
import { quantile } from '../../src/core/quantile.ts';
import { layeredMaterial } from '../../src/scene/layered.ts';
import { quad, room, sphere } from './shapes.js';
import { diffuse, glass, useProbes } from './support.js';

const probe = useProbes();
const traced = (scene, settings) => probe('picture', 'traced', scene, settings);
const cached = (scene, settings) => traced({ ...scene, cache: true }, settings);

/** A wall parts the camera from the lamp, but for a slit. The view is so narrow that all pixels are alike. */
const slitRoom = (wall = diffuse(0.6), bounces = 16) => ({
  camera: { position: [0, 0, 1.5], target: [-2, 0, 1], fov: 1 },
  bounces,
  objects: [
    ...room(2, 0),
    quad([-2, -2, -1], [2.7, 0, 0], [0, 4, 0], 0),
    quad([1, -2, -1], [1, 0, 0], [0, 4, 0], 0),
    quad([-1.5, 1.9, -1.8], [0.5, 0, 0], [0, 0, 0.5], 1),
  ],
  materials: [wall, diffuse(0, [100, 100, 100])],
});

/** Every wall reflects half and emits 1, so each bounce adds half as much as the last. */
const glowingRoom = (bounces) => ({
  camera: { position: [0.3, 0.2, 1], fov: 60 },
  bounces,
  objects: room(2, 0),
  materials: [diffuse(0.5, [1, 1, 1])],
});

test.each([1, 2, 3, 16])(
  'a room that glows all over has its known light after %i bounces',
  async (bounces) => {
    const { mean } = await cached(glowingRoom(bounces));
    expect(Math.abs(mean / (2 - 0.5 ** bounces) - 1)).toBeLessThan(0.01);
  },
);

test.each([
  ['diffuse', diffuse(0.6)],
  ['glossy', layeredMaterial({ color: [0.6, 0.6, 0.6], metallic: 0, roughness: 0.5 })],
])('a %s room that is lit through a slit keeps its mean, with far less noise', async (_, wall) => {
  const [exact, own] = [
    await traced(slitRoom(wall), { spp: 2048 }),
    await cached(slitRoom(wall), { spp: 256 }),
  ];
  expect(exact.standardError / exact.mean).toBeLessThan(0.02);
  expect(Math.abs(own.mean / exact.mean - 1)).toBeLessThan(0.06);
  // From an eighth of the samples.
  expect(own.standardError).toBeLessThan(1.5 * exact.standardError);
});

test.each([0, 20, 45])('no light passes a wall of no thickness at %i° to the grid', async (degrees) => {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  const turned = ([x, y, z]) => [x * cos + z * sin, y, z * cos - x * sin];
  const wall = (...parts) => quad(...parts.map(turned), 0);
  const [across, up, along] = [
    [3, 0, 0],
    [0, 2, 0],
    [0, 0, 4],
  ];
  const scene = {
    // It looks along the middle wall, into a lit bay and a dark one.
    camera: { position: turned([0.13, 1, 4.5]), target: turned([0.13, 1, 0]), fov: 42 },
    objects: [
      ...[0, 2].map((y) => wall([-1.5, y, -2], across, along)),
      ...[-1.5, 0.13, 1.5].map((x) => wall([x, 0, -2], up, along)),
      wall([-1.5, 0, -2], across, up),
    ],
    materials: [diffuse(0.7)],
    lights: [{ type: 'point', position: turned([-0.7, 1, 0]), intensity: [5, 5, 5] }],
  };
  const { red, mean } = await cached(scene, { width: 60, height: 40 });
  expect(mean).toBeGreaterThan(0.3);
  expect(Math.max(...red.filter((_, at) => at % 60 > 30))).toBe(0);
});

describe('one seed gives one picture', () => {
  test('on any schedule, and another seed gives another', async () => {
    const bits = async (settings) => (await cached(slitRoom(), { spp: 12, seed: 1, ...settings })).red;
    const flatOut = await bits({});
    expect(await bits({ isShown: true, steps: [1, 5] })).toEqual(flatOut);
    expect(await bits({ seed: 2 })).not.toEqual(flatOut);
  });

  test('in tiles', async () => {
    const { red } = await cached(slitRoom(), { spp: 12 });
    const half = await cached(slitRoom(), { spp: 12, width: 8, tile: { x: 8, y: 0, width: 16, height: 16 } });
    expect(half.red).toEqual(red.filter((_, at) => at % 16 >= 8));
  });
});

test('the noise estimate is near the true error', async () => {
  const pictures = [];
  for (let seed = 1; seed <= 9; seed++)
    pictures.push(await cached(slitRoom(), { spp: 32, guides: true, seed }));
  const truth = pictures.reduce((sum, { mean }) => sum + mean, 0) / pictures.length;
  const errorOf = (red) =>
    Math.sqrt(red.reduce((sum, value) => sum + (value / truth - 1) ** 2, 0) / red.length);
  // In one picture of twenty, a single firefly outweighs all other pixels.
  const ratio = quantile(
    pictures.map(({ red, noise }) => noise / errorOf(red)),
    0.5,
  );
  expect(ratio).toBeGreaterThan(0.7);
  expect(ratio).toBeLessThan(2);
});

test('fewer and fewer paths end in it, so late samples have the exact tracer’s noise in part', async () => {
  const variance = async (spp) =>
    spp * (await cached(slitRoom(), { spp, width: 8, height: 8, guides: true })).noise ** 2;
  expect(await variance(8192)).toBeGreaterThan(1.5 * (await variance(128)));
});

describe('left to a trial', () => {
  const settings = { autoCache: true, spp: 4 };

  test('it serves a room whose noise is in its late bounces, unless the scene forbids it', async () => {
    const [own, forced] = [await traced(slitRoom(), settings), await cached(slitRoom(), { spp: 4 })];
    expect(own).toEqual(forced);
    expect((await traced({ ...slitRoom(), cache: false }, settings)).usesCache).toBe(false);
  });

  test('it serves a dark room under the sky, where direct light is noisy too, in a window of any shape', async () => {
    const scene = {
      camera: { position: [0, 0, 1.5], target: [0, -0.5, -2], fov: 70 },
      objects: [...room(2, 0).slice(1), quad([-2, -2, -2], [4, 0, 0], [0, 2, 0], 0)],
      materials: [diffuse(0.3)],
      environment: { color: [1, 1, 1] },
    };
    for (const width of [16, 24, 32, 40, 48, 56])
      expect((await traced(scene, { ...settings, width, height: 24 })).usesCache).toBe(true);
  });

  test.each([
    ['a room with direct light alone', slitRoom(diffuse(0.6), 1)],
    [
      'glass in the open',
      {
        objects: [sphere([0, 0, 0], 0.3, 1), quad([-5, -5, -1], [10, 0, 0], [0, 10, 0], 0)],
        materials: [diffuse(0.5), glass(0.2)],
        environment: { color: [1, 1, 1] },
      },
    ],
  ])('it leaves %s to the exact tracer', async (_, scene) => {
    expect(await traced(scene, settings)).toEqual(await traced(scene, { spp: 4 }));
  });
});

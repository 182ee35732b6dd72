import { describe, expect, test } from 'vitest';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { layeredMaterial } from '../../src/scene/layered.ts';
import { quad, room, sphere, tessellated } from './shapes.js';
import { diffuse, glass, gold, useProbes } from './support.js';

const probe = useProbes();

const scene = {
  camera: { position: [0, 0, 1.9], fov: 70 },
  materials: [diffuse(0.8), gold([0.2, 0.2]), glass([0.2, 0.2]), diffuse(0, [9, 9, 9])],
  objects: [
    ...room(2, 0).map((face) => tessellated(face, 8)),
    sphere([-0.6, 0, 0], 0.5, 1),
    sphere([0.6, 0, 0], 0.5, 2),
    quad([-1, 1.9, -1], [2, 0, 0], [0, 0, 2], 3),
  ],
};
const size = { width: 37, height: 23 };
const bits = (settings, schedule, spp = 12) =>
  probe('render', 'renderSplit', scene, { ...size, ...settings }, schedule, spp);

describe.each(Object.keys(SAMPLERS))('with %s', (sampler) => {
  test('a seed gives the same bits however the work is split', async () => {
    const whole = await bits({ sampler, seed: 7 }, [[12, 23]]);
    expect(new Set(whole).size).toBeGreaterThan(size.width * size.height);
    for (const schedule of [
      [
        [1, 1],
        [4, 5],
        [7, 22],
      ],
      'page',
      'offline',
    ]) {
      expect(await bits({ sampler, seed: 7 }, schedule)).toEqual(whole);
    }
  });
});

test('another seed or another sampler gives other noise', async () => {
  const first = await bits({ seed: 1 }, 'offline');
  const shareEqual = (other) => other.filter((value, i) => value === first[i]).length / first.length;
  expect(shareEqual(await bits({ seed: 2 }, 'offline'))).toBeLessThan(0.05);
  expect(shareEqual(await bits({ seed: 1, sampler: 'heitz' }, 'offline'))).toBeLessThan(0.8);
});

test('twin builds, which a timing takes for each other, draw the same bits', async () => {
  expect(await bits({ build: 3 }, 'offline')).toEqual(await bits({}, 'offline'));
});

test('a draw that runs out of iterations loses no sample', async () => {
  const tiny = { width: 3, height: 2 };
  const result = await probe('render', 'renderInOneDraw', scene, tiny, 4096);
  expect(result.fewest).toBeLessThan(4096);
  expect(result.bits).toEqual(await bits(tiny, 'offline', 4096));
});

test.each([
  ['none', 0, [0.5, 0.18, 2], [188, 118, 255]],
  ['none', 1, [0.25, 0.09, 0], [188, 118, 0]],
  // Below its knee, PBR Neutral takes away the 4% that a dielectric's highlight adds.
  ['neutral', 0, [0.54, 0.22, 0.22], [188, 118, 118]],
  // AgX takes middle grey to the middle of the display's range.
  ['agx', 0, [0.18, 0.18, 0.18], [128, 128, 128]],
])('tone map %s at %i stops shows %j as %j', async (toneMap, exposure, color, expected) => {
  const shown = await probe('render', 'displayColor', color, { toneMap, exposure });
  expected.forEach((value, i) => expect(Math.abs(shown[i] - value)).toBeLessThanOrEqual(1));
});

test('a sampler compiles once, and new numbers in a material cost neither a program nor a BVH', async () => {
  const changes = [
    { sampler: 'heitz' },
    { sampler: 'caps' },
    { sampler: 'heitz' },
    { material: gold([0, 0]) },
    { material: glass([0.1, 0.7], 1) },
    { material: { type: 'layered', roughness: 0, metallic: 1, color: [0, 0, 0] } },
  ];
  // The layered material also gives this scene programs that no test before it has compiled.
  const materials = [...scene.materials, layeredMaterial({})];
  const costs = await probe('render', 'costOfChanges', { ...scene, materials }, changes);
  expect(costs).toEqual([1, 0, 0, 0, 0, 0].map((compiles) => ({ compiles, rebuilds: false })));
});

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

test('a tracer that is refused another size goes on at its own', async () => {
  const { before, message, after } = await probe('render', 'renderAroundRefusal', scene, size);
  expect(message).toContain('no room for a 500×400 picture');
  expect(after).toEqual(before);
});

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

test('the builds of a timing draw the same bits', async () => {
  const pass = { entry: 'passes/build-trace.glsl', defines: { BUILD: 3 } };
  expect(await bits({ pass }, 'offline')).toEqual(await bits({}, 'offline'));
});

describe('the paths in a draw', () => {
  /** What a new tracer draws at most in 20 ms. */
  const FIRST_PATHS = 4000;
  const sky = { ...scene, objects: [sphere([0, 0, 50], 0.5, 1)] };
  const after = (changes) => probe('draw-sizes', 'afterChanges', sky, changes);

  test.each([
    ['objects', { scene: { objects: [sphere([0, 0, 0], 0.5, 1)] } }],
    ['bounces', { scene: { bounces: 64 } }],
    ['sampler', { settings: { sampler: 'heitz' } }],
  ])('fall back to the first guess after a change of %s', async (_, change) => {
    const [before, next] = await after([change]);
    expect(before).toBeGreaterThan(100 * FIRST_PATHS);
    expect(next).toBeLessThanOrEqual(FIRST_PATHS);
  });

  test('fall to a 64th when the camera moves, and no further during a drag', async () => {
    const moves = [1, 2, 3, 4].map((x) => ({
      scene: { camera: { position: [x, 0, 2], target: [0, 0, 0], fov: 9 } },
    }));
    const [before, ...drag] = await after(moves);
    expect(drag[0]).toBeLessThanOrEqual(before / 64);
    expect(drag[0]).toBeGreaterThan(FIRST_PATHS);
    expect(drag).toEqual(moves.map(() => drag[0]));
  });

  test('stay as they are for a new seed', async () => {
    const [before, next] = await after([{ settings: { seed: 1 } }]);
    expect(next).toBe(before);
  });

  test('are limited too while lost samples are traced again', async () => {
    const { rows, bits: caughtUp } = await probe('draw-sizes', 'catchUp', scene, size, 32);
    // 40 ms at the first guess are 8,000 paths, and a row has 37 × 32.
    expect(rows).toEqual([4, 4, 4, 4, 4, 3]);
    expect(caughtUp).toEqual(await bits({}, 'offline', 32));
  });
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

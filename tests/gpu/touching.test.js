// Surfaces that coincide and solids that nest, seen along −Z, at several orientations and scales.
import { describe, expect, test } from 'vitest';
import { layeredMaterial } from '../../src/scene/layered.ts';
import { box, placed, sheet, sphere } from './shapes.js';
import { diffuse, glass, useProbes } from './support.js';

const probe = useProbes();

const PLACEMENTS = [
  {},
  { rotate: [25, -40, 70], translate: [3, -2, 5] },
  { rotate: [113, 7, -31], scale: 0.002 },
  { rotate: [-64, 151, 12], scale: 700, translate: [9e4, -2e4, 5e4] },
];

const lamp = (radiance) => diffuse(0, [radiance, 0, 0]);
const solid =
  (ior, tint = 1) =>
  (scale) =>
    layeredMaterial({
      roughness: 0,
      transmission: 1,
      volume: true,
      ior,
      volumeColor: [tint, 1, 1],
      volumeDistance: scale,
    });
const passes = (from, to) => 1 - ((from - to) / (from + to)) ** 2;

/** The same value wherever the scene is placed, and whatever the order of its objects. */
async function expectEverywhere({ materials, objects, ...rest }, expected, tolerance = 0.003) {
  const camera = { position: [0.02, 0.01, 8], target: [0.02, 0.01, 0], fov: 1 };
  for (const [index, placement] of PLACEMENTS.entries()) {
    const scene = {
      camera,
      materials: materials.map((own) => (own.call ? own(placement.scale ?? 1) : own)),
      objects: index % 2 ? objects.toReversed() : objects,
      ...rest,
    };
    const { mean, standardError } = await probe('render', 'render', placed(scene, placement), { spp: 64 });
    expect(Math.abs(mean - expected), `${mean} for ${expected}, placement ${index}`).toBeLessThan(
      tolerance * expected + 4 * standardError + 1e-6,
    );
    expect(standardError).toBeLessThan(0.01);
  }
}

describe('of two surfaces in one place', () => {
  const environment = { color: [1, 1, 1] };
  const paint = (grey, own) => layeredMaterial({ color: [grey, grey, grey], specular: 0, ...own });

  test('the one that faces the ray shows, whichever is the smaller', async () => {
    for (const half of [1, 3, 5]) {
      const objects = [sheet(half, 0, 0), sheet(3, 0, 1, -1)];
      await expectEverywhere({ environment, materials: [diffuse(0.8), diffuse(0.1)], objects }, 0.8);
    }
  });

  test('a label covers its wall, and a smaller label covers that', async () => {
    const materials = [diffuse(0.8), diffuse(0.1), diffuse(0.4)];
    const objects = [box([-3, -3, -1], [3, 3, 0], 0), sheet(1, 0, 1)];
    await expectEverywhere({ environment, materials, objects }, 0.1);
    await expectEverywhere({ environment, materials, objects: [sheet(0.5, 0, 2), ...objects] }, 0.4);
  });

  test.each([1, -1])('a half clear label that faces %i shows its wall too', (facing) => {
    const materials = [
      paint(1, { emission: [0.2, 0, 0] }),
      paint(0, { opacity: 0.25, emission: [1, 0, 0], backFace: 'same' }),
    ];
    return expectEverywhere(
      { materials, objects: [sheet(3, 0, 0), sheet(3, 0, 1, facing)], bounces: 0 },
      0.4,
    );
  });

  test('a pane that lies on a lamp is passed, and the lamp is met', () => {
    const pane = paint(0.5, { roughness: 0, transmission: 1 });
    return expectEverywhere({ materials: [lamp(1), pane], objects: [sheet(3, 0, 0), sheet(3, 0, 1)] }, 0.5);
  });

  test('a block on a black table shows its own reflection, and nothing from below', () => {
    const objects = [sheet(5, 0, 0), box([-1, -1, 0], [1, 1, 0.5], 1)];
    return expectEverywhere({ environment, materials: [diffuse(0), glass([0, 0])], objects }, 0.04);
  });

  test('the same sphere shows in either order', async () => {
    const [first, second] = [sphere([0, 0, 0], 1, 0), sphere([0, 0, 0], 1, 1)];
    const meanOf = async (materials) =>
      (await probe('render', 'render', { materials, objects: [first, second], bounces: 0 }, { spp: 4 })).mean;
    const mean = await meanOf([lamp(1), lamp(3)]);
    expect([1, 3]).toContain(mean);
    expect(await meanOf([lamp(3), lamp(1)])).toBe(mean);
  });
});

test.each([
  [0.015, 0],
  [0.05, 0.5],
])(
  'a plate just above a vast tilted floor casts its shadow in place: at %f it is %f',
  async (x, expected) => {
    const scene = {
      camera: { position: [x, 0, 0.5], target: [x, 0, 0], fov: 0.5, up: [0, 1, 0] },
      lights: [
        {
          type: 'directional',
          direction: [Math.SQRT1_2, 0, -Math.SQRT1_2],
          intensity: [Math.PI * Math.SQRT2, 0, 0],
        },
      ],
      materials: [diffuse(0.5), diffuse(0)],
      objects: [sheet(5e4, 0, 0), box([-0.2, -0.2, 0.03], [0, 0.2, 0.031], 1)],
    };
    const { mean } = await probe(
      'render',
      'render',
      placed(scene, { rotate: [-67, 11, 0], translate: [3, -2, 1] }),
      { spp: 4 },
    );
    expect(mean).toBeCloseTo(expected, 2);
  },
);

// The bounces allow the straight way alone, so that each value is a plain product.
describe('before a lamp', () => {
  const backdrop = sheet(3, -3, 0);
  const slab = (half, from, to, material, options) =>
    box([-half, -half, from], [half, half, to], material, options);

  test.each([0, 0.05])('a drink overlaps its glass by %f, and no air parts them', (overlap) => {
    const objects = [
      backdrop,
      slab(2, 0.5, 0.6, 1),
      slab(1.9, -0.5 - overlap, 0.5 + overlap, 2),
      slab(2, -0.6, -0.5, 1),
    ];
    const scene = { materials: [lamp(1), solid(2), solid(1.33, 0.5)], objects, bounces: 4 };
    return expectEverywhere(scene, (passes(1, 2) * passes(2, 1.33)) ** 2 * 0.5);
  });

  test('ice that stands out of its drink is ice throughout', () => {
    const objects = [backdrop, slab(2, -1.5, 0.5, 1), slab(1, -0.5, 1, 2)];
    const scene = { materials: [lamp(1), solid(1.8, 0.5), solid(1.3)], objects, bounces: 3 };
    return expectEverywhere(scene, passes(1, 1.3) * passes(1.3, 1.8) * passes(1.8, 1) * 0.5);
  });

  test('two blocks of one glass that touch are one block', () => {
    const objects = [backdrop, slab(2, 0, 1, 1), slab(2, -1, 0, 1)];
    return expectEverywhere({ materials: [lamp(1), glass([0, 0])], objects, bounces: 2 }, 0.96 ** 2);
  });

  test('a camera in a drink sees its colour, and ice by the ratio of the indices', async () => {
    const [drink, ice] = [slab(4, -4, 9, 1), slab(1, 0, 1, 2)];
    const materials = [lamp(1), solid(1.8, 0.9), solid(1.2)];
    await expectEverywhere({ materials, objects: [backdrop, drink], bounces: 0 }, 0.9 ** 11);
    await expectEverywhere({ materials, objects: [backdrop, drink, ice], bounces: 2 }, 0.9 ** 10 * 0.96 ** 2);
  });

  test('a bubble of air takes the ratio of the indices', () => {
    const objects = [backdrop, slab(2, -1.5, 1.5, 1), slab(1, -0.5, 0.5, 2)];
    return expectEverywhere(
      { materials: [lamp(1), solid(1.5, 0.5), solid(1)], objects, bounces: 4 },
      0.96 ** 4 * 0.25,
    );
  });

  test.each([false, true])('a hollow block keeps its hollow, with inside out %s', (insideOut) => {
    const [outer, inner] = [
      slab(2, -1.5, 1.5, 1, { insideOut }),
      slab(1, -0.5, 0.5, 1, { insideOut: !insideOut }),
    ];
    const mesh = {
      positions: [...outer.mesh.positions, ...inner.mesh.positions],
      indices: [...outer.mesh.indices, ...inner.mesh.indices.map((index) => index + 8)],
    };
    const scene = {
      materials: [lamp(1), solid(1.5, 0.5)],
      objects: [backdrop, { ...outer, mesh }],
      bounces: 4,
    };
    return expectEverywhere(scene, 0.96 ** 4 * 0.25);
  });
});

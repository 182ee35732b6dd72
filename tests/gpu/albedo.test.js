// The white furnace, for one direction at a time: the tables against what the real shaders' samples carry.
import { describe, expect, test } from 'vitest';
import { layeredMaterial } from '../../src/scene/layered.ts';
import { seededRandom } from '../support/random.js';
import { glass, gold, incident, useProbes, whiteMetal } from './support.js';

const probe = useProbes();

const TOLERANCE = 0.02;
const COUNT = 16;

/** Every part is present, so that all cases share a program. */
const PARTS = {
  anisotropy: 0,
  transmission: 0,
  clearcoat: 0,
  sheenColor: [0, 0, 0],
  iridescence: 0,
  diffuseTransmission: 0,
  volume: false,
};
const layered = (own) => layeredMaterial({ ...PARTS, ...own });

async function energyOf(
  material,
  wi,
  { fromFront = true, sampler = 'caps', multipleScattering, count = 16384 } = {},
) {
  const setup = { sampler, material, wi, fromFront, multipleScattering };
  const { reflected, transmitted } = await probe('bsdf', 'integrateWeights', setup, count);
  const ior = material.type === 'dielectric' || material.volume ? material.ior : 1;
  return reflected + transmitted * ior ** (fromFront ? 2 : -2);
}

/** Views up to 89°, and indices from very near 1 up to 3, from either side. */
function* randomCases(count, seed) {
  const random = seededRandom(seed);
  for (let i = 0; i < count; i++) {
    const wi = incident(89 * random(), 360 * random());
    yield { random, wi, ior: 1 + 2 * random() ** 3, fromFront: random() < 0.5 };
  }
}

const white = [1, 1, 1];
const solid = { transmission: 1, volume: true };
const brushed = (random) => ({ anisotropy: random() });
const mixed = (random) => ({
  ...brushed(random),
  metallic: random(),
  transmission: random(),
  volume: random() < 0.5,
  specular: random(),
  clearcoat: random(),
  clearcoatRoughness: random(),
  sheenColor: Array(3).fill(random()),
  sheenRoughness: random(),
  diffuseTransmission: random(),
});

test.for([
  ['metal', () => ({ metallic: 1 })],
  ['brushed metal', (random) => ({ metallic: 1, ...brushed(random) })],
  ['plastic', (random) => ({ specular: random() })],
  ['brushed plastic', brushed],
  ['coated plastic', (random) => ({ clearcoat: 1, clearcoatRoughness: random() })],
  ['velvet', (random) => ({ sheenColor: white, sheenRoughness: random() })],
  ['a leaf', (random) => ({ diffuseTransmission: random() })],
  ['a thin wall', (random) => ({ transmission: 1, ...brushed(random) })],
  ['solid glass', () => solid],
  ['solid glass of any gloss', (random) => ({ ...solid, specular: random() })],
  ['brushed solid glass', (random) => ({ ...solid, ...brushed(random) })],
  ['metal under a film', (random) => ({ metallic: 1, iridescence: 1, iridescenceThickness: 900 * random() })],
  ['a mixture of everything', mixed],
])('white %s sends on all of the light', async ([name, make]) => {
  for (const { random, wi, ior, fromFront } of randomCases(COUNT, name.length)) {
    const own = { roughness: random(), ior, ...make(random) };
    const energy = await energyOf(layered(own), wi, { fromFront });
    expect.soft(Math.abs(energy - 1), JSON.stringify({ energy, own, wi, fromFront })).toBeLessThan(TOLERANCE);
  }
});

// The extension gives the base what the film's brightest channel leaves, so the other two lose some.
test.for([
  ['plastic', {}],
  ['solid glass', solid],
])('white %s under a film gains no energy', async ([name, base]) => {
  for (const { random, wi, ior, fromFront } of randomCases(COUNT, name.length)) {
    const film = { iridescence: 1, iridescenceIor: 1 + random(), iridescenceThickness: 900 * random() };
    const own = { roughness: random(), ior, ...base, ...film };
    const energy = await energyOf(layered(own), wi, { fromFront });
    expect.soft(energy, JSON.stringify({ own, wi, fromFront })).toBeLessThan(1 + TOLERANCE);
    expect.soft(energy, JSON.stringify({ own, wi, fromFront })).toBeGreaterThan(0.7);
  }
});

test.for(['heitz', 'bounded', 'ndf'])('%s gets the same from a mixture', async (sampler) => {
  for (const { random, wi, ior } of randomCases(3, 1)) {
    const energy = await energyOf(layered({ roughness: 0.8, ior, ...mixed(random) }), wi, { sampler });
    expect(Math.abs(energy - 1)).toBeLessThan(TOLERANCE);
  }
});

describe('multipleScattering', () => {
  /** ∫ G2 / G1 over the visible normals of α = 1, head on. */
  const SINGLE = 1 - Math.LN2;

  test.for([
    ['a conductor', whiteMetal],
    ['a dielectric', glass],
  ])('gives %s back what it loses', async ([, make]) => {
    for (const { random, wi, ior, fromFront } of randomCases(COUNT, 2)) {
      const material = make([random() ** 2, random() ** 2], ior);
      const energy = await energyOf(material, wi, { fromFront, multipleScattering: true });
      expect
        .soft(Math.abs(energy - 1), JSON.stringify({ energy, material, wi, fromFront }))
        .toBeLessThan(TOLERANCE);
    }
  });

  test('tints what it gives back to a coloured conductor', async () => {
    const { eta, k } = gold();
    const blue = (alpha) => ({ type: 'conductor', eta: eta.toReversed(), k: k.toReversed(), alpha });
    const single = await energyOf(blue([1, 1]), incident(0));
    const multiple = await energyOf(blue([1, 1]), incident(0), { multipleScattering: true });
    expect(multiple).toBeCloseTo(single + (single / SINGLE) ** 2 * (1 - SINGLE), 2);
  });

  test('is off for a conductor unless it is asked for', async () =>
    expect(await energyOf(whiteMetal([1, 1]), incident(0), { count: 131072 })).toBeCloseTo(SINGLE, 3));

  test('can be turned off for a layered material, which still gains nothing', async () => {
    const off = { multipleScattering: false, count: 131072 };
    expect(await energyOf(layered({ metallic: 1 }), incident(0), off)).toBeCloseTo(SINGLE, 3);
    for (const roughness of [0, 0.15, 0.3, 0.5, 1]) {
      for (const theta of [0, 55, 80, 89]) {
        const energy = await energyOf(layered({ roughness }), incident(theta), off);
        expect(energy, `roughness ${roughness} at ${theta}°`).toBeLessThan(1.001);
        expect(energy, `roughness ${roughness} at ${theta}°`).toBeGreaterThan(0.85);
      }
    }
  });
});

describe('straightTransmittance', () => {
  const straight = async (material, wi, fromFront) =>
    (await probe('bsdf', 'runAllModes', { sampler: 'caps', material, wi, fromFront }, [[0, 0, 0]], [wi]))
      .straight[0][0];

  test('is what paths get through a smooth thin wall, whatever covers it', async () => {
    for (const { random, wi, ior } of randomCases(6, 3)) {
      const clear = { roughness: 0, anisotropy: 0, volume: false, diffuseTransmission: 0 };
      const material = layered({
        ...mixed(random),
        ...clear,
        ior,
        color: [0.6, 1, 1],
        iridescence: random(),
      });
      const { transmitted } = await probe('bsdf', 'integrateWeights', { sampler: 'caps', material, wi });
      expect(await straight(material, wi)).toBeCloseTo(transmitted, 3);
    }
  });

  test.for([true, false])('takes a solid as from outside, from the front: %s', async (fromFront) =>
    expect(await straight(layered(solid), incident(60), fromFront)).toBeCloseTo(0.96 * (1 - 0.5 ** 5), 5),
  );
});

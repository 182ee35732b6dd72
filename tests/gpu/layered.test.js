import { describe, expect, test } from 'vitest';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { layeredMaterial } from '../../src/scene/layered.ts';
import { expectFit } from './fit.js';
import { incident, useProbes } from './support.js';

const probe = useProbes();

/** Every part is present, so that all cases share a program. */
const layered = ({ anisotropy = 0, transmission = 0, clearcoat = [0, 0], ...own }) => ({
  material: layeredMaterial({
    anisotropy,
    transmission,
    clearcoat: clearcoat[0],
    clearcoatRoughness: clearcoat[1],
    ...own,
  }),
  defines: { HAS_VOLUMES: true },
});

const MIXTURES = [
  { name: 'plastic', roughness: 0.5, color: [0.8, 0.2, 0.1] },
  { name: 'coated, brushed half-metal', roughness: 0.4, metallic: 0.5, anisotropy: 0.7, clearcoat: [1, 0.6] },
  { name: 'a thin wall', roughness: 0.6, transmission: 0.7 },
  { name: 'a volume from outside', roughness: 0.6, transmission: 0.8, volume: true },
  { name: 'a volume from inside', roughness: 0.6, transmission: 0.8, volume: true, fromFront: false },
];

describe.each(Object.keys(SAMPLERS))('with %s', (sampler) => {
  const cases = MIXTURES.flatMap((mixture) => [20, 80].map((theta) => ({ ...mixture, theta })));
  test.for(cases)('$name follows its pdf at $theta°', async ({ theta, fromFront, ...own }, { task }) => {
    const setup = { sampler, ...layered(own), wi: incident(theta), fromFront, seed: theta };
    expectFit(await probe('chi-square', 'testBsdf', setup), task.fullTestName);
  });

  test('every edge is finite', async () => {
    const ends = [0, 0.5, 1 - 2 ** -24];
    const numbers = ends.flatMap((x) => ends.flatMap((y) => [0.1, ...ends].map((lobe) => [x, y, lobe])));
    const extremes = [
      { roughness: 0, transmission: 1, volume: true, clearcoat: [1, 0] },
      { roughness: 0, anisotropy: 1, metallic: 1, color: [0, 0, 0] },
      { specular: 0, color: [0, 0, 0] },
      { ior: 1, transmission: 1, volume: true },
      { ior: 0, transmission: 1, volume: true },
    ];
    for (const own of extremes) {
      for (const wi of [incident(0), [1, 0, 0], incident(41.81)]) {
        for (const fromFront of [true, false]) {
          const directions = [wi, wi.map((x) => -x), [0, 0, 1], [0, 0, -1], [-1, 0, 1e-30]];
          const setup = { sampler, ...layered(own), wi, fromFront };
          const { direction, weight, evaluate } = await probe(
            'bsdf',
            'runAllModes',
            setup,
            numbers,
            directions,
          );
          const isSound = (value) => Number.isFinite(value) && value >= 0;
          expect(direction.flat().every(Number.isFinite), JSON.stringify(setup)).toBe(true);
          expect([weight, evaluate].flat(2).every(isSound), JSON.stringify(setup)).toBe(true);
        }
      }
    }
  });
});

test.each([
  { name: 'plastic', least: 0.85 },
  { name: 'plastic that reflects only at the horizon', specularColor: [0, 0, 0], least: 0.85 },
  { name: 'brushed plastic', anisotropy: 0.8, least: 0.1 },
  { name: 'metal', metallic: 1, least: 0.3 },
  { name: 'coated plastic', clearcoat: [1, 0.1], least: 0.8 },
  { name: 'a thin wall', transmission: 1, least: 0.3 },
  { name: 'a cloudy volume from outside', transmission: 0.5, volume: true, eta: 1.5, least: 0.5 },
  { name: 'a cloudy volume from inside', transmission: 0.5, volume: true, eta: 1 / 1.5, least: 0.5 },
])('white $name gains no energy', async ({ eta = 1, least, ...own }) => {
  for (const roughness of [0, 0.15, 0.3, 0.5, 0.75, 1]) {
    for (const theta of [0, 40, 55, 70, 80, 89]) {
      const setup = {
        sampler: 'caps',
        ...layered({ ...own, roughness }),
        wi: incident(theta),
        fromFront: eta >= 1,
      };
      const { reflected, transmitted } = await probe('bsdf', 'integrateWeights', setup);
      const energy = reflected + transmitted * eta ** 2;
      expect(energy, `roughness ${roughness} at ${theta}°`).toBeLessThan(1.001);
      expect(energy, `roughness ${roughness} at ${theta}°`).toBeGreaterThan(least);
    }
  }
});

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
    sheenColor: [0, 0, 0],
    iridescence: 0,
    diffuseTransmission: 0,
    ...own,
  }),
  defines: { HAS_VOLUMES: true, HAS_DISPERSION: true },
});

const MIXTURES = [
  { name: 'plastic', roughness: 0.5, color: [0.8, 0.2, 0.1] },
  { name: 'coated, brushed half-metal', roughness: 0.4, metallic: 0.5, anisotropy: 0.7, clearcoat: [1, 0.6] },
  { name: 'a thin wall', roughness: 0.6, transmission: 0.7 },
  { name: 'a volume from outside', roughness: 0.6, transmission: 0.8, volume: true },
  { name: 'a volume from inside', roughness: 0.6, transmission: 0.8, volume: true, fromFront: false },
  {
    name: 'everything at once',
    roughness: 0.6,
    metallic: 0.2,
    transmission: 0.4,
    clearcoat: [0.5, 0.6],
    sheenColor: [1, 0.5, 0.2],
    diffuseTransmission: 0.5,
    iridescence: 0.7,
  },
];

/** These call no sampler, or change only a Fresnel term, so one sampler serves. */
const LONE_LOBES = [
  { name: 'sheen', color: [0, 0, 0], specular: 0, sheenColor: [1, 1, 1], sheenRoughness: 0.7 },
  { name: 'diffuse reflection', specular: 0 },
  { name: 'diffuse transmission', specular: 0, diffuseTransmission: 1 },
  { name: 'a film on metal', roughness: 0.6, metallic: 1, color: [0.5, 0.4, 0.3], iridescence: 1 },
  {
    name: 'a film on glass',
    roughness: 0.6,
    transmission: 1,
    volume: true,
    iridescence: 1,
    iridescenceIor: 2,
  },
  { name: 'dispersive glass', roughness: 0.6, transmission: 1, volume: true, dispersion: 9, wavelength: 450 },
];

const atTwoAngles = (mixtures) =>
  mixtures.flatMap((mixture) => [20, 80].map((theta) => ({ ...mixture, theta })));

const followsItsPdf =
  (sampler) =>
  async ({ theta, fromFront, wavelength, ...own }, { task }) => {
    const setup = { sampler, ...layered(own), wi: incident(theta), fromFront, wavelength, seed: theta };
    expectFit(await probe('chi-square', 'testBsdf', setup), task.fullTestName);
  };

test.for(atTwoAngles(LONE_LOBES))('$name follows its pdf at $theta°', followsItsPdf('caps'));

describe.each(Object.keys(SAMPLERS))('with %s', (sampler) => {
  test.for(atTwoAngles(MIXTURES))('$name follows its pdf at $theta°', followsItsPdf(sampler));

  test('every edge is finite', async () => {
    const ends = [0, 0.5, 1 - 2 ** -24];
    const numbers = ends.flatMap((x) => ends.flatMap((y) => [0.1, ...ends].map((lobe) => [x, y, lobe])));
    const extremes = [
      { roughness: 0, transmission: 1, volume: true, clearcoat: [1, 0] },
      { roughness: 0, anisotropy: 1, metallic: 1, color: [0, 0, 0] },
      { specular: 0, color: [0, 0, 0] },
      { ior: 1, transmission: 1, volume: true },
      { ior: 0, transmission: 1, volume: true },
      { ior: 0, transmission: 1, volume: true, iridescence: 1, iridescenceThickness: 1e30 },
      { sheenColor: [1, 1, 1], sheenRoughness: 0, diffuseTransmission: 1, iridescence: 1, iridescenceIor: 1 },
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

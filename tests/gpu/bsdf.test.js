import { describe, expect, test } from 'vitest';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { diffuse, glass, gold, incident, useProbes, whiteMetal } from './support.js';

const probe = useProbes();

const LARGEST_U = 1 - 2 ** -24;
const ENDS = [0, 2 ** -24, 0.25, 0.5, LARGEST_U];
const NUMBERS = ENDS.flatMap((x) => ENDS.flatMap((y) => [0, LARGEST_U].map((lobe) => [x, y, lobe])));
const CRITICAL = (Math.asin(1 / 1.5) * 180) / Math.PI;
const INCIDENTS = [
  [0, 0, 1],
  [1e-20, 0, 1],
  [1, 0, 0],
  [-1, 0, 1e-7],
  [0.6, 0.8, 1e-30],
  incident(CRITICAL, 0),
  incident(60, 180),
];
const ALPHAS = [
  [0, 0],
  [0.001, 0.001],
  [0, 1],
  [1, 1],
];

describe.each(Object.keys(SAMPLERS))('with %s', (sampler) => {
  test.each([
    ['diffuse', () => diffuse(1)],
    ['gold', gold],
    ['a conductor of index 1', (alpha) => ({ ...gold(alpha), eta: [1, 1, 0], k: [0, 1e-9, 0] })],
    ['glass', glass],
    ['index 1', (alpha) => glass(alpha, 1)],
    ['index just over 1', (alpha) => glass(alpha, 1 + 2 ** -23)],
  ])('%s is finite at every edge', async (_, make) => {
    for (const alpha of ALPHAS) {
      for (const wi of INCIDENTS) {
        const [x, y, z] = wi;
        const directions = [wi, [-x, -y, -z], [-x, -y, z], [0, 0, 1], [0, 0, -1], [1, 0, 0], [-1, 0, 1e-30]];
        for (const fromFront of [true, false]) {
          const setup = { sampler, material: make(alpha), wi, fromFront };
          const results = await probe('bsdf', 'runAllModes', setup, NUMBERS, directions);
          if (!setup.material.alpha) delete results.normal;
          const isSound = (value) => Number.isFinite(value) && value >= 0;
          expect(Object.values(results).flat(2).every(Number.isFinite), JSON.stringify(setup)).toBe(true);
          expect([results.weight, results.evaluate].flat(2).every(isSound), JSON.stringify(setup)).toBe(true);
        }
      }
    }
  });

  test.each([
    ['white metal', whiteMetal, true, 1],
    ['glass from outside', glass, true, 1.5],
    ['glass from inside', glass, false, 1 / 1.5],
  ])('%s gains no energy, and samples as it evaluates', async (_, make, fromFront, eta) => {
    for (const alpha of [
      [0, 0],
      [0.05, 0.05],
      [0.1, 0.7],
      [1, 1],
    ]) {
      for (const theta of [0, CRITICAL, 70, 89]) {
        const setup = { sampler, material: make(alpha), wi: incident(theta), fromFront };
        const { reflected, transmitted, standardError, disagreeing } = await probe(
          'bsdf',
          'measureWeights',
          setup,
          16384,
        );
        const energy = reflected + transmitted * eta ** 2;
        // Visible normals keep every weight at or below 1. Other strategies do so on average alone.
        const noise = ['heitz', 'caps'].includes(sampler) ? 0 : 4 * standardError;
        expect(energy).toBeLessThan(1.00001 + noise);
        expect(energy).toBeGreaterThan(alpha[1] === 0 ? 0.99999 : 0.25);
        expect(disagreeing).toBeLessThan(0.001);
      }
    }
  });
});

test('a smooth conductor reflects its Fresnel term into the mirror direction', async () => {
  const setup = { sampler: 'caps', material: gold([0, 0]), wi: [0, 0, 1] };
  const { direction, weight } = await probe('bsdf', 'runAllModes', setup, [[0.3, 0.7, 0.5]], [[0, 0, 1]]);
  const { eta, k } = setup.material;
  direction[0].forEach((value, i) => expect(value).toBeCloseTo([0, 0, 1, 0][i], 6));
  eta.forEach((n, i) =>
    expect(weight[0][i]).toBeCloseTo(((n - 1) ** 2 + k[i] ** 2) / ((n + 1) ** 2 + k[i] ** 2), 5),
  );
});

test('smooth glass reflects everything past the critical angle, and 4% head-on', async () => {
  const reflected = async (theta, fromFront) => {
    const setup = { sampler: 'caps', material: glass([0, 0]), wi: incident(theta), fromFront };
    return (await probe('bsdf', 'measureWeights', setup, 262144)).reflected;
  };
  expect(await reflected(CRITICAL + 0.01, false)).toBeCloseTo(1, 6);
  expect(Math.abs((await reflected(0, true)) - 0.04)).toBeLessThan(0.0015);
});

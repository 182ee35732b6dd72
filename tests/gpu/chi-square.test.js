import { describe, expect, test } from 'vitest';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { expectFit } from './fit.js';
import { diffuse, glass, gold, incident, useProbes } from './support.js';

const probe = useProbes();

const ALPHAS = [
  [0.01, 0.01],
  [0.3, 0.3],
  [1, 1],
  [0.05, 0.6],
];
const CASES = ALPHAS.flatMap((alpha) => [0, 45, 88].map((theta) => ({ alpha, theta }))).map((own, seed) => ({
  ...own,
  seed,
}));
const BSDFS = [
  { name: 'conductor', make: gold },
  { name: 'glass from outside', make: glass },
  { name: 'glass from inside', make: glass, fromFront: false },
];

describe.each(Object.keys(SAMPLERS))('with %s', (sampler) => {
  describe.each(BSDFS)('$name follows its pdf', ({ make, fromFront }) => {
    test.for(CASES)('α $alpha at $theta°', async ({ alpha, theta, seed }, { task }) => {
      const setup = { sampler, material: make(alpha), wi: incident(theta), fromFront, seed };
      expectFit(await probe('chi-square', 'testBsdf', setup), task.fullTestName);
    });
  });
});

test('diffuse follows its pdf', async () => {
  const setup = { sampler: 'caps', material: diffuse(0.5), wi: incident(45) };
  expectFit(await probe('chi-square', 'testBsdf', setup), 'diffuse');
});

describe('a deliberate fault fails', () => {
  const shortCap = ['sampler', '(1.0 + v.z) - v.z', '(1.0 + 0.9 * v.z) - 0.9 * v.z'];
  const wrongJacobian = [
    'bsdf/dielectric.glsl',
    'cosOut + cosIn / eta), 1e-14',
    'cosOut + 0.9 * cosIn / eta), 1e-14',
  ];
  test.each([
    ['a cap that is too short', shortCap],
    ['a wrong Jacobian of refraction', wrongJacobian],
  ])('%s', async (_, sabotage) => {
    const setup = { sampler: 'caps', material: glass([0.6, 0.6]), wi: incident(60), sabotage };
    const result = await probe('chi-square', 'testBsdf', setup);
    expect(() => expectFit(result, 'deliberate fault')).toThrow(/to be (greater|less) than/);
  });
});

import { describe, expect, test } from 'vitest';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { RIGHT_DENSITIES } from '../fixtures/samplers/densities.js';
import { RIGHT_SAMPLERS, WRONG_SAMPLERS } from '../fixtures/samplers/index.js';
import { useProbes } from './support.js';

const probe = useProbes();

/** A sixteenth of a real check's samples. tests/calibration/check.js runs every fixture at full size. */
const SIDE = 128;

/** This fault moves one sample in 4,000, which takes a whole check to see. */
const TOO_FAINT = 'some-from-short-cap';

const check = (sampler, options) => probe('check', 'runCheck', { sampler, seed: 0, side: SIDE }, options);

describe('the check passes', () => {
  test.each([...Object.keys(SAMPLERS), ...Object.keys(RIGHT_SAMPLERS)])('%s', async (name) => {
    expect(await check(RIGHT_SAMPLERS[name] ?? name)).toMatchObject({ passed: true });
  });
});

describe('the check fails', () => {
  test.each(Object.keys(WRONG_SAMPLERS).filter((name) => name !== TOO_FAINT))('%s', async (name) => {
    expect(await check(WRONG_SAMPLERS[name], { stopEarly: true })).toMatchObject({ passed: false });
  });
});

test('the worst case lies where the fault does', async () => {
  const { worst, said } = await check(WRONG_SAMPLERS['one-quadrant']);
  expect(worst.phi).toBeGreaterThan(180);
  expect(worst.phi).toBeLessThan(270);
  expect(said).toMatch(/% of them .*tilted [\d.]+° to [\d.]+°/);
});

test.each([
  ['a built-in sampler', 'caps'],
  ["a user's sampler with a loop", RIGHT_SAMPLERS.rejection],
  ['a stated density', RIGHT_DENSITIES['with-cosine']],
])('the observed map looks like the expected one for %s', async (_, sampler) => {
  const [observed, expected] = await probe('check', 'mapRedness', sampler);
  expect(expected).toBeGreaterThan(30);
  expect(observed / expected).toBeCloseTo(1, 1);
});

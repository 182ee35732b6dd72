import { expect, test } from 'vitest';
import { RIGHT_DENSITIES, WRONG_DENSITIES } from '../fixtures/samplers/densities.js';
import { useProbes } from './support.js';

const probe = useProbes();

/** A sixteenth of a real check's samples. tests/calibration/check.js runs every fixture at full size. */
const SIDE = 128;

const check = (name, glsl) => probe('check', 'runCheck', { sampler: { name, glsl }, seed: 0, side: SIDE });

test.each(Object.values(RIGHT_DENSITIES))(
  'the check passes $name',
  async ({ name, glsl, reflectionOnly = false }) => {
    const { passed, reflectsOnly, said } = await check(name, glsl);
    expect({ passed, reflectsOnly }, said).toEqual({ passed: true, reflectsOnly: reflectionOnly });
    expect(said.includes('serves reflection alone')).toBe(reflectionOnly);
  },
);

test.each(Object.values(WRONG_DENSITIES))(
  'the check says why $name fails',
  async ({ name, glsl, fault, says }) => {
    expect(await check(name, glsl)).toMatchObject({
      passed: false,
      fault,
      said: expect.stringContaining(says),
    });
  },
);

import { describe, expect, test } from 'vitest';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { capSampler, useProbes } from './support.js';

const probe = useProbes();
const SMALL = { width: 48, height: 32 };
const OTHERS = Object.keys(SAMPLERS).filter((name) => name !== 'caps');

test.each(OTHERS)('%s and caps give the same image of rough glass', async (a) => {
  let same = 0;
  for (let seed = 0; seed < 10; seed++) {
    const setup = { scene: 'dielectrics', a, b: 'caps', ...SMALL, spp: 16, seed };
    if ((await probe('compare', 'verdict', setup)).sameImage) same++;
  }
  expect(same).toBeGreaterThanOrEqual(9);
});

test.each([
  ['conductors', 'a tenth too short', '0.9 * v.z'],
  ['dielectrics', 'the whole sphere', '1.0'],
])('in %s, a cap that is %s gives a different image', async (scene, _, depth) => {
  const setup = { scene, a: capSampler(depth), b: 'caps', width: 96, height: 64, spp: 256 };
  expect(await probe('compare', 'verdict', setup)).toMatchObject({ sameImage: false, conclusive: true });
});

test('a comparison gets the same bits in short steps as in one call', async () => {
  const setup = { scene: 'conductors', a: 'heitz', b: 'caps', ...SMALL, spp: 21 };
  const [stepped, offline] = await probe('compare', 'bothSchedules', setup);
  expect(stepped).toEqual(offline);
});

describe('with a wrong sampler as A', () => {
  const setup = { scene: 'furnace', a: capSampler('0.0'), b: 'caps', ...SMALL, spp: 256 };
  let pending;
  const analysis = () => (pending ??= probe('compare', 'analysis', { ...setup }, 1));
  const fall = (errors) => errors[4] / errors[8]; // From 16 samples to 256.

  test('its error levels off, and B’s falls at least as 1/N', async () => {
    const { own } = await analysis();
    expect(own.samples).toEqual([1, 2, 4, 8, 16, 32, 64, 128, 256]);
    expect(fall(own.errors.a)).toBeLessThan(3);
    expect(fall(own.errors.b)).toBeGreaterThan(12);
    expect(own.floor).toBeUndefined();
  });

  test('a poor loaded reference shows its own error as a floor', async () => {
    const { own, loaded } = await analysis();
    expect(loaded.floor).toBeGreaterThan(10 * own.errors.b.at(-1));
  });

  test('its difference stands out of the noise, and B’s does not', async () => {
    const { standardised, againstReference } = await analysis();
    const outliers = (values) => values.filter((value) => Math.abs(value) > 4).length / values.length;
    expect(outliers(standardised)).toBeGreaterThan(0.05);
    expect(outliers(againstReference)).toBeLessThan(0.005);
  });
});

test('frame times come as a ratio inside its interval', async () => {
  const { ratio, low, high } = await probe('compare', 'timeFrames', {
    scene: 'furnace',
    a: 'heitz',
    b: 'caps',
    ...SMALL,
  });
  expect([0, low, ratio, high]).toEqual([0, low, ratio, high].toSorted((a, b) => a - b));
  expect(high).toBeLessThan(Infinity);
});

// A frame takes a hundredth of a millisecond a pixel: from several frames to a run, down to a part of one.
test.each([7, 15, 23, 32, 36, 100])(
  'at a width of %i, a timed run takes 20 to 40 ms despite slow first draws, and is scaled to the frame',
  async (width) => {
    const setup = { scene: 'furnace', a: 'heitz', b: 'caps', width, height: 60 };
    const { run, frame } = await probe('compare', 'timeFramesByScript', setup);
    expect(run).toBeGreaterThanOrEqual(20);
    expect(run).toBeLessThan(40);
    expect(frame).toBeCloseTo(0.6 * width, 9);
  },
);

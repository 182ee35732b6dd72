import { expect, test } from 'vitest';
import { Frame } from '../../src/engine/frame.ts';

/** One grey pixel whose samples have a mean of 1 and no spread. */
function noiseOf(samples, cache) {
  const target = { height: 1, readFloats: () => new Float32Array(4).fill(samples) };
  return new Frame({}, { samples, cache, target, settings: { guides: true } }, {}, false).noise();
}

test('the noise estimate holds the light cache’s error, which fades as fewer paths end in it', () => {
  expect(noiseOf(8)).toBeCloseTo(0, 3);
  expect(noiseOf(8, { error: 0.06 })).toBeCloseTo(0.06, 3);
  expect(noiseOf(7 * 2048, { error: 0.06 })).toBeCloseTo(0.03, 3);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { measureAgreement } from '../reference/agreement.js';
import { decodePfm } from '../support/pfm.js';

const reference = decodePfm(readFileSync(new URL('../reference/conductors.pfm', import.meta.url)));
const grey = { ...reference, data: reference.data.map(() => 1) };

/** Measures `image` against a copy of it scaled by `gain(x, y, channel)`. */
function measureScaled(image, gain) {
  const { width } = image;
  const data = image.data.map(
    (value, i) => value * gain(Math.floor(i / 3) % width, Math.floor(i / 3 / width), i % 3),
  );
  return measureAgreement({ ...image, data }, image);
}

test('an image agrees with itself', () => {
  expect(measureAgreement(reference, reference)).toEqual({
    mean: 0,
    blockRms: 0,
    worstBlock: 0,
    agrees: true,
  });
});

test('noise that averages out agrees', () => {
  expect(measureScaled(grey, (x) => (x % 2 ? 1.5 : 0.5)).agrees).toBe(true);
});

test.each([
  ['mean', 0.012, (x, y, channel) => (channel === 2 ? 1.012 : 1)],
  ['blockRms', 0.03 / 1.1, (x) => (x < 48 ? 1.03 : 0.97)],
  ['worstBlock', 0.1 / 1.1, (x, y) => (x < 8 && y < 8 ? 1.1 : 1)],
])('%s alone fails an image', (measure, expected, gain) => {
  const result = measureScaled(grey, gain);
  expect(result[measure]).toBeCloseTo(expected, 5);
  expect(result.agrees).toBe(false);
});

test('one NaN fails an image', () => {
  expect(measureScaled(reference, (x, y) => (x === 5 && y === 9 ? NaN : 1)).agrees).toBe(false);
});

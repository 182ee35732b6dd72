import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { worstBoxes } from '../../src/lab/compare/insets.ts';
import { exposuresFor, hdrFlip } from '../../src/lab/flip/hdr-flip.ts';
import { ldrFlip } from '../../src/lab/flip/ldr-flip.ts';
import { mean } from '../../src/lab/statistics/summary.ts';
import { diff } from '../../src/library/lab.ts';
import { loadImage } from '../../src/loaders/load-image.ts';
import EXPECTED from '../flip/expected.json';

const files = {
  read: async (name) => new Uint8Array(await readFile(new URL(`../flip/${name}`, import.meta.url))),
};
const picture = (width, height, colorAt) => ({
  width,
  height,
  data: new Float32Array(3 * width * height).map((_, i) => colorAt(Math.floor(i / 3))[i % 3]),
});
const grey = (value) => [value, value, value];

describe('FLIP', () => {
  test.each(EXPECTED)('of $image is that of the authors’ tool', async ({ image, reference, flip }) => {
    const pair = await Promise.all([image, reference].map((name) => loadImage(name, files)));
    expect(mean((image.endsWith('.exr') ? hdrFlip : ldrFlip)(...pair))).toBeCloseTo(flip, 4);
  });

  test('chooses the exposures that the authors’ tool does', async () => {
    const exposures = exposuresFor(await loadImage('cornell.exr', files));
    expect(exposures).toHaveLength(7);
    expect(exposures[0]).toBeCloseTo(-1.9354, 3);
    expect(exposures[6]).toBeCloseTo(4.4686, 3);
  });

  test.each([
    [1, 1],
    [3, 40],
    [40, 3],
  ])('is 1 for green against blue, up to the edges of %d by %d', (...size) => {
    const errors = ldrFlip(
      picture(...size, () => [0, 1, 0]),
      picture(...size, () => [0, 0, 1]),
    );
    for (const error of errors) expect(error).toBeCloseTo(1, 4);
  });

  test('takes 23 exposures of one white pixel on black', () => {
    const spot = (value) => picture(32, 32, (pixel) => grey(pixel === 0 ? value : 0));
    expect(exposuresFor(spot(0.9))).toHaveLength(23);
    const errors = hdrFlip(spot(0.1), spot(0.9));
    expect(errors[0]).toBeGreaterThan(0.3);
    expect(errors.at(-1)).toBe(0);
  });

  test('against a black reference is 0 for black, and high for any light', () => {
    const flat = (value) => picture(4, 4, () => grey(value));
    expect(mean(hdrFlip(flat(0), flat(0)))).toBe(0);
    expect(mean(hdrFlip(flat(0.01), flat(0)))).toBeGreaterThan(0.9);
  });
});

test('the library measures two pictures, and refuses what is not one', () => {
  const [three, one] = [3, 1].map((value) => picture(2, 2, () => grey(value)));
  const { relMse, flip, map } = diff(three, one);
  expect(relMse).toBeCloseTo(4 / 1.01, 6);
  expect([flip, map]).toEqual([mean(map), hdrFlip(three, one)]);
  expect(() => diff(three, { ...one, width: 3 })).toThrow(/^reference: expected/);
});

test('insets go where the most error is, and not to one bright pixel or the same place twice', () => {
  const [width, height] = [40, 20];
  const values = new Float32Array(width * height);
  for (let y = 0; y < 4; y++) {
    values.fill(-0.5, (y + 16) * width + 36, (y + 17) * width);
    values.fill(0.2, (y + 3) * width + 5, (y + 3) * width + 9);
  }
  values[20] = 1;
  const map = { width, height, values };
  expect(worstBoxes([map, map], 4)).toEqual([
    { x: 36, y: 16, side: 4 },
    { x: 5, y: 3, side: 4 },
  ]);
  const dot = { width: 1, height: 1, values };
  expect(worstBoxes([dot, dot], 1)).toHaveLength(1);
});

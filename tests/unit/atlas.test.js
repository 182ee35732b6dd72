import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOutAtlases, MAX_TEXELS } from '../../src/accel/atlas.ts';
import { layeredMaterial, textureOf } from '../../src/scene/layered.ts';

const materialsOf = (sizes) =>
  sizes.map(([width, height = width, slot = 'color'], i) =>
    layeredMaterial({ textures: { [slot]: textureOf({ name: `${i}.png`, width, height }) } }),
  );
const times = (count, ...size) => Array(count).fill(size);
const allocated = ({ color, data }) =>
  [color, data]
    .filter(({ placements }) => placements.size > 0)
    .reduce((sum, { width, height, layers }) => sum + width * height * layers, 0);
const overlap = (a, b) =>
  a.layer === b.layer &&
  a.x < b.x + b.width &&
  b.x < a.x + a.width &&
  a.y < b.y + b.height &&
  b.y < a.y + a.height;

test('any images lie apart, within their atlas, the device and the budget, and shrink only with a warning', () => {
  const side = fc.oneof(
    fc.constantFrom(1, 512, 2048, 2160, 4096, 16384),
    fc.noBias(fc.integer({ min: 1, max: 5000 })),
  );
  const sizes = fc.array(fc.tuple(side, side, fc.constantFrom('color', 'normal')), {
    maxLength: 60,
    size: 'max',
  });
  const budgets = fc.constantFrom(MAX_TEXELS, 2 ** 20);
  const check = (sizes, maxSide, budget) => {
    const atlases = layOutAtlases(materialsOf(sizes), maxSide, undefined, budget);
    expect(allocated(atlases)).toBeLessThanOrEqual(budget);
    for (const { width, height, layers, placements } of [atlases.color, atlases.data]) {
      expect(Math.max(width, height)).toBeLessThanOrEqual(maxSide);
      expect(layers).toBeLessThanOrEqual(256);
      const regions = [...placements.values()];
      const isInside = (own) =>
        own.x + own.width <= width && own.y + own.height <= height && own.layer < layers;
      expect(regions.filter((own) => !isInside(own))).toEqual([]);
      expect(regions.filter((a) => regions.some((b) => a !== b && overlap(a, b)))).toEqual([]);
    }
    const placed = [...atlases.color.placements, ...atlases.data.placements];
    const hasShrunk = placed.some(([image, own]) => own.width < image.width || own.height < image.height);
    expect([placed.length, atlases.warnings.length]).toEqual([sizes.length, Number(hasShrunk)]);
  };
  fc.assert(fc.property(sizes, fc.constantFrom(2048, 4096, 16384), budgets, check), {
    seed: 1,
    numRuns: 150,
  });
});

test.each([
  ['twenty awkward ones and a large one', [[4096], ...times(20, 2160)]],
  ['fifteen and a large one', [[4096], ...times(15, 2160)]],
  ['a wide one and many small ones', [[8192, 512], ...times(60, 1024)]],
  ['a tall one and many small ones', [[512, 8192], ...times(60, 1024)]],
  [
    'large ones in both atlases, and small ones',
    [...times(4, 4096), ...times(3, 4096, 4096, 'normal'), ...times(9, 256)],
  ],
  ['the whole budget', times(8, 4096)],
  ['thousands of small ones', times(3000, 200)],
])('%s keep their size, and waste under a fifth', (_, sizes) => {
  const atlases = layOutAtlases(materialsOf(sizes), 8192);
  const needed = sizes.reduce((sum, [width, height = width]) => sum + width * height, 0);
  expect(atlases.warnings).toEqual([]);
  expect(allocated(atlases)).toBeLessThan(1.25 * needed);
});

test('past the budget, only the largest are halved', () => {
  const { color, warnings } = layOutAtlases(materialsOf([...times(9, 4096), [1000]]), 8192);
  expect([...color.placements.values()].map(({ width }) => width)).toEqual([...Array(9).fill(2048), 1000]);
  expect(warnings).toEqual(['0.png and 8 more: scaled down to 2048 pixels a side, to fit.']);
});

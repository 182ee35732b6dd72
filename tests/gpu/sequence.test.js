import { expect, test } from 'vitest';
import { mean } from '../../src/lab/statistics/summary.ts';
import { quad, sphere } from './shapes.js';
import { diffuse, gold, useProbes } from './support.js';

const probe = useProbes();
const draw = (options) => probe('sequence', 'draw', options);

test.each([0, 2 ** 23])('256 samples from sample %i on fill every grid of 256 cells', async (first) => {
  for (const points of await draw({ pixels: 4, count: 256, first })) {
    for (const axis of [0, 2]) {
      for (let columns = 1; columns <= 256; columns *= 2) {
        const cell = (point) => [
          Math.floor(point[axis] * columns),
          Math.floor((point[axis + 1] * 256) / columns),
        ];
        expect(new Set(points.map((point) => cell(point).join())).size).toBe(256);
      }
    }
  }
});

test.each([
  [1, 0],
  [2, 0],
  [1, 2 ** 20 + 2 ** 9],
])(
  'with the light cache, the place in the pixel and group %i fill 4D grids together, from sample %i on',
  async (group, first) => {
    const options = { pixels: 4, count: 256, first, usesCache: true };
    const [places, rays] = [await draw({ ...options, group: 0 }), await draw({ ...options, group })];
    places.forEach((own, pixel) => {
      const points = own.map(([x, y], index) => [x, y, ...rays[pixel][index].slice(0, 2)]);
      for (const grid of [
        [4, 4, 4, 4],
        [4, 1, 16, 4],
        [1, 16, 1, 16],
        [32, 8, 1, 1],
        [1, 1, 8, 32],
      ]) {
        const cells = points.map((point) =>
          point.map((value, axis) => Math.floor(value * grid[axis])).join(),
        );
        expect(new Set(cells).size).toBe(256);
      }
    });
  },
);

/** Of two lists of numbers that should be uniform and independent, on a grid of 8 by 8: 63 degrees of freedom. */
function chiSquare(xs, ys) {
  const counts = new Array(64).fill(0);
  xs.forEach((x, index) => counts[8 * Math.floor(8 * x) + Math.floor(8 * ys[index])]++);
  const expected = xs.length / 64;
  return 64 * mean(counts.map((count) => (count - expected) ** 2 / expected));
}

test.each([false, true])(
  'one sample is uniform, and independent between dimensions, groups, pixels and seeds (cache: %s)',
  async (usesCache) => {
    const column = async (options) =>
      (await draw({ pixels: 4096, count: 1, first: 5, usesCache, ...options })).flat();
    const own = await column();
    const others = [await column({ group: 2 }), await column({ seed: 1 }), [...own.slice(1), own[0]]];
    const along = (points, axis) => points.map((point) => point[axis]);
    for (let a = 0; a < 4; a++) {
      for (let b = 0; b < 4; b++) {
        // Chance takes one of these 54 past 130 less than once in ten thousand runs.
        for (const other of a < b ? [own, ...others] : others)
          expect(chiSquare(along(own, a), along(other, b))).toBeLessThan(130);
      }
    }
  },
);

test("within a pixel, one pair's samples do not follow another's", async () => {
  const options = { pixels: 64, count: 1024 };
  const [own, other] = [await draw(options), await draw({ ...options, group: 2 })];
  for (const [partner, axis] of [
    [own, 2],
    [other, 0],
  ]) {
    const correlations = own.map((points, pixel) =>
      mean(points.map(([x], index) => 12 * (x - 0.5) * (partner[pixel][index][axis] - 0.5))),
    );
    // Its square is about 1/n for independent numbers, 9/7 of that under Owen's shuffle, and near 1 unshuffled.
    expect(mean(correlations.map((value) => value ** 2))).toBeLessThan(3 / options.count);
  }
});

test('Sobol and the hash give one picture, and Sobol has less noise', async () => {
  const scene = {
    camera: { position: [0, 0, 4], fov: 0.01 },
    materials: [gold([0.4, 0.4]), diffuse(0, [9, 9, 9])],
    objects: [quad([-2, -2, 0], [4, 0, 0], [0, 4, 0], 0), sphere([1, 0, 2], 0.8, 1)],
  };
  const [sobol, hash] = [
    await probe('render', 'render', scene),
    await probe('render', 'render', { ...scene, sequence: 'hash' }),
  ];
  expect(Math.abs(sobol.mean - hash.mean)).toBeLessThan(
    4 * Math.hypot(sobol.standardError, hash.standardError),
  );
  expect(sobol.standardError).toBeLessThan(hash.standardError / 2);
});

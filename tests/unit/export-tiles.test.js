import { afterEach, describe, expect, test, vi } from 'vitest';
import { planTiles, TILE_PIXELS } from '../../src/engine/export-tiles.ts';
import { Stopping } from '../../src/engine/stopping.ts';

const LIMITS = { maxSide: 4096, maxPixels: TILE_PIXELS, reach: 40, bytesPerPixel: 52 };

test('1920×1080 is one tile', () => {
  expect(planTiles({ width: 1920, height: 1080 }, LIMITS).flat()).toHaveLength(1);
});

test.each([
  [32768, 32768],
  [3840, 2160],
  [4097, 1],
  [3, 30001],
])('the tiles of %i×%i cover it once, overlap enough and fit the device and memory', (width, height) => {
  let top = height;
  for (const band of planTiles({ width, height }, LIMITS)) {
    const rows = band[0].kept.height;
    expect(width * rows * LIMITS.bytesPerPixel).toBeLessThanOrEqual(2 ** 28);
    top -= rows;
    let left = 0;
    for (const { kept, traced } of band) {
      expect([kept.x, kept.y, kept.height, traced.x % 32, traced.y % 32]).toEqual([left, top, rows, 0, 0]);
      left += kept.width;
      expect([traced.x, traced.y]).toEqual([Math.max(0, kept.x - 64), Math.max(0, top - 64)]);
      expect(traced.x + traced.width).toBe(Math.min(width, left + 64));
      expect(traced.y + traced.height).toBe(Math.min(height, top + rows + 64));
      expect(traced.width * traced.height).toBeLessThanOrEqual(TILE_PIXELS);
    }
    expect(left).toBe(width);
  }
  expect(top).toBe(0);
});

describe('a picture that takes 0.1 s a sample, with a noise of 1/√n', () => {
  afterEach(() => vi.restoreAllMocks());

  test.each([
    [{ samples: 50 }, 50, 50],
    [{ seconds: 10.05 }, 100, 100],
    [{ seconds: 0.01 }, 1, 1],
    [{ seconds: 10, samples: 7 }, 7, 7],
    [{ noise: 0.03 }, 1112, 1168],
    [{ noise: 0.9 }, 8, 8],
    [{ noise: 0.03, seconds: 2.05 }, 20, 20],
    [{ noise: 0.03, samples: 99 }, 99, 99],
  ])('with %o stops after %i to %i samples', (limits, least, most) => {
    let samples = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => 100 * samples);
    const fractions = [];
    const stopping = new Stopping(limits, samples);
    while (!stopping.isDone) {
      samples = stopping.goal;
      stopping.endRound(samples, () => samples ** -0.5);
      fractions.push(stopping.progress(samples));
    }
    expect(samples).toBeGreaterThanOrEqual(least);
    expect(samples).toBeLessThanOrEqual(most);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.indexOf(1)).toBe(fractions.length - 1);
  });

  test.each([
    [0.35, 12],
    [5, 8],
  ])('after %f s of other work in a round, 1.6 s end with %i samples', (aside, expected) => {
    let [samples, seconds] = [0, 0];
    vi.spyOn(performance, 'now').mockImplementation(() => 1000 * seconds);
    const stopping = new Stopping({ seconds: 1.6 }, samples);
    let hasWaited = false;
    while (!stopping.isDone) {
      if (samples === 8 && !hasWaited) {
        [seconds, hasWaited] = [seconds + aside, true];
        stopping.setAside(aside, samples);
      }
      const traced = Math.max(stopping.goal - samples, 0);
      [samples, seconds] = [samples + traced, seconds + 0.1 * traced];
      stopping.endRound(samples, () => Infinity);
    }
    expect(samples).toBe(expected);
    expect(stopping.secondsPerSample).toBeCloseTo(0.1);
  });
});

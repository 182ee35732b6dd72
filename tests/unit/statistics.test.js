import { describe, expect, test } from 'vitest';
import { luminance } from '../../src/core/image.ts';
import { deriveSeed } from '../../src/core/random.ts';
import { Reference } from '../../src/lab/compare/reference.ts';
import { nextReplicateSize, Spread } from '../../src/lab/compare/replicates.ts';
import { describeVerdict, SameImageTest } from '../../src/lab/compare/same-image.ts';
import { centerInterval } from '../../src/lab/statistics/signed-rank.ts';
import { binomialTail } from '../calibration/binomial.js';
import { seededRandom } from '../support/random.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

test('derived seeds differ within a seed and between neighbouring seeds', () => {
  const seeds = times(50, (seed) => times(400, (index) => deriveSeed(seed, index))).flat();
  expect(new Set(seeds).size).toBe(seeds.length);
});

describe('the signed-rank interval', () => {
  test('takes the averages that the tables name', () => {
    // For ten values the two-sided 5% critical value is 8, so the interval runs from the 9th average to the 47th.
    const values = times(10, (i) => 2 ** i);
    const averages = values.flatMap((a, i) => values.slice(i).map((b) => (a + b) / 2)).sort((a, b) => a - b);
    expect(centerInterval(values)).toEqual({ estimate: averages[27], low: averages[8], high: averages[46] });
  });

  test('is unbounded for five values', () => {
    expect(centerInterval([1, 2, 3, 4, 5])).toEqual({ estimate: 3, low: -Infinity, high: Infinity });
  });
});

test("the calibration's binomial tail has its known values", () => {
  expect(binomialTail(0, 5000, 0.5)).toBeCloseTo(1, 9);
  expect(binomialTail(8, 10, 0.5)).toBeCloseTo(56 / 1024, 12);
  expect(binomialTail(1, 20, 0.05)).toBeCloseTo(1 - 0.95 ** 20, 12);
  expect(binomialTail(11, 100, 0.05)).toBeCloseTo(0.0115, 4);
  expect(binomialTail(12, 100, 0.05)).toBeCloseTo(0.0043, 4);
});

const greyImage = (side, values) => ({
  width: side,
  height: side,
  data: Float32Array.from([...values].flatMap((value) => [value, value, value])),
});

describe('the same-image test, on simulated fireflies', () => {
  function verdictOf(seed, replicates, bias = () => 1) {
    const random = seededRandom(seed);
    const noisy = () => (1 - random()) ** -0.6; // Pareto, with infinite variance.
    const sameImage = new SameImageTest();
    for (let i = 0; i < replicates; i++) {
      const a = new Float32Array(256).map((_, pixel) => noisy() * bias(pixel));
      sameImage.add(greyImage(16, a), greyImage(16, a.map(noisy)), 1);
    }
    return sameImage.verdict(seed);
  }

  test('gives even p-values', () => {
    const pValues = times(300, (seed) => verdictOf(seed, 16).pValue);
    const below = (limit) => pValues.filter((p) => p < limit).length;
    expect(below(0.01)).toBeLessThan(10);
    expect(Math.abs(below(0.5) - 150)).toBeLessThan(30);
  });

  test('finds a bias that leaves the mean alone', () => {
    expect(verdictOf(1, 48, (pixel) => (pixel < 128 ? 1.2 : 0.8)).sameImage).toBe(false);
  });

  test('says when there are too few samples to tell', () => {
    expect(
      describeVerdict(
        verdictOf(1, 4, () => 2),
        'A',
        'B',
      ),
    ).toMatch(/^Too few samples/);
  });

  test('calls two black pictures the same', () => {
    const sameImage = new SameImageTest();
    for (let i = 0; i < 16; i++) sameImage.add(greyImage(1, [0]), greyImage(1, [0]), 1);
    expect(sameImage.verdict(0)).toMatchObject({ sameImage: true, pValue: 1, meanDifference: 0 });
  });
});

describe('the same-image test, in colour', () => {
  const GOLD = [1, 0.7, 0.3];
  /** Redder, and of the same luminance. */
  const COPPER = [1.1, 0.7 - (0.1 * 0.2126) / 0.7152, 0.3];

  function verdictOf(seed, colorOfA, { tint = 0.5, isGrey = false } = {}) {
    const random = seededRandom(seed);
    const pixel = (color) => {
      const brightness = -Math.log(1 - random());
      const rgb = color.map((value) => value * brightness * (1 + tint * (random() - 0.5)));
      return isGrey ? rgb.map(() => luminance(...rgb)) : rgb;
    };
    const replicate = (color) => ({
      width: 8,
      height: 8,
      data: Float32Array.from(times(64, () => pixel(color)).flat()),
    });
    const sameImage = new SameImageTest();
    for (let i = 0; i < 16; i++) sameImage.add(replicate(colorOfA), replicate(GOLD), 1);
    return sameImage.verdict(seed);
  }

  test('finds a change of hue at equal luminance, and says that it is the hue', () => {
    expect(verdictOf(0, COPPER, { isGrey: true }).sameImage).toBe(true);
    const verdict = verdictOf(0, COPPER);
    expect(verdict).toMatchObject({ sameImage: false, differsIn: 'hue' });
    expect(describeVerdict(verdict, 'A', 'B')).toMatch(/^Different images: A and B disagree in hue/);
  });

  test.each([0, 0.5])('does not blame the hue for a brighter colour, with %d of noise in hue', (tint) => {
    const verdict = verdictOf(
      0,
      GOLD.map((value) => 1.3 * value),
      { tint },
    );
    expect(verdict).toMatchObject({ sameImage: false, differsIn: 'luminance' });
    expect(describeVerdict(verdict, 'A', 'B')).not.toContain('hue');
  });

  test('gives even p-values', () => {
    const pValues = times(300, (seed) => verdictOf(seed, GOLD).pValue);
    const below = (limit) => pValues.filter((p) => p < limit).length;
    expect(below(0.01)).toBeLessThan(10);
    expect(Math.abs(below(0.5) - 150)).toBeLessThan(30);
  });

  test('finds a faint change of luminance nearly as often as in grey', () => {
    const brighter = GOLD.map((value) => 1.15 * value);
    const found = (isGrey) =>
      times(100, (seed) => verdictOf(seed, brighter, { isGrey })).filter(({ sameImage }) => !sameImage)
        .length;
    const inGrey = found(true);
    expect(Math.abs(inGrey - 50)).toBeLessThan(30);
    expect(found(false)).toBeGreaterThan(0.9 * inGrey);
  });
});

test.each([1, 5, 100, 256, 1000])('replicates add up to %d samples through every power of two', (limit) => {
  const counts = [0];
  while (counts.at(-1) < limit) counts.push(counts.at(-1) + nextReplicateSize(counts.at(-1), limit));
  expect(counts.at(-1)).toBe(limit);
  for (let power = 1; power <= limit; power *= 2) expect(counts).toContain(power);
});

test('the spread of unequal replicates gives the variance of their mean', () => {
  const random = seededRandom(1);
  const spread = new Spread(20_000);
  for (const samples of [1, 1, 2, 4, 4, 4]) {
    spread.add(
      new Float32Array(20_000).map(() => 5 + normal(random) / Math.sqrt(samples)),
      samples,
    );
  }
  const meanVariance = spread.variances().reduce((a, b) => a + b) / 20_000;
  expect(meanVariance * 16).toBeCloseTo(1, 1);
});

test('a reference measures an error a tenth the size of its own noise', () => {
  const random = seededRandom(1);
  const noisy = (deviation) => ({
    width: 300,
    height: 300,
    data: new Float32Array(270_000).map(() => 10 + deviation * normal(random)),
  });
  const reference = new Reference(300, 300);
  for (let part = 0; part < 3; part++) reference.add(noisy(Math.sqrt(0.3)), 1);
  expect(reference.errorOf(noisy(0.1)) / 1e-4).toBeCloseTo(1, 0.6);
});

// The tests of a sampler that states its own density. Only the normals that it must serve are judged: a renderer
// never asks for the density of the others, and a sample spent on them only adds noise.
import gammainc from '@stdlib/math-base-special-gammainc';
import { negligibleShare } from '../../render/histogram/gaps.ts';
import { BINS, RINGS, WEDGES, zonesServed } from '../../render/histogram/grid.ts';
import type { Histogram } from '../../render/histogram/histogram.ts';
import { chiSquareTest } from '../statistics/chi-square.ts';
import { sum } from '../statistics/summary.ts';
import { poissonTail, trimResiduals, type Fit } from './fit.ts';
import { allowedStrayShare, COARSEST_STEP } from './rounding.ts';

/** Rings by wedges. With the tests of the integral and of NaN, they make TESTS_IN_A_FIT. */
const BINNINGS = [
  [RINGS, WEDGES],
  [16, 16],
  [8, 4],
  [RINGS, 1],
];

/** Cells are joined until they expect this many, so that Pearson's statistic is chi-square far into its tail. */
const LEAST_EXPECTED = 50;

/** The quadrature's variance is itself an estimate, so it counts double. */
const VARIANCE_MARGIN = 2;

/** No picture shows a density that is off by this factor, and a π of three digits is off by half of it. */
const SCALE_TOLERANCE = 1e-3;

/** A sampler that is wrong in several ways is told of the first of these. */
const RANKS = { nonFinite: 0, invalidDensity: 1, shape: 2, integral: 3, support: 4, share: 5 };

/** The bins of the zones that a sampler serves, added up. */
export function servedBins(histogram: Histogram, reflectsOnly: boolean) {
  const served = (values: Float64Array) =>
    values.slice(0, BINS).map((value, bin) => value + (reflectsOnly ? 0 : values[BINS + bin]));
  return {
    observed: served(histogram.observed),
    expected: served(histogram.expected),
    variance: served(histogram.variance),
  };
}

type Bins = ReturnType<typeof servedBins>;

/** The bins, with the density scaled to as many normals as were drawn in them. */
export function shapeOf({ observed, expected, variance }: Bins): Bins {
  const scale = sum(observed) / (sum(expected) || 1);
  return {
    observed,
    expected: expected.map((count) => count * scale),
    variance: variance.map((value) => value * scale * scale),
  };
}

export function gapShare(
  histogram: Histogram,
  reflectsOnly: boolean,
  kind: 'missing' | 'faint' | 'invalid',
): number {
  return sum(zonesServed(reflectsOnly).map((zone) => histogram.gaps[zone][kind]));
}

/**
 * A density may or may not be clamped to zero where no renderer asks for it. So this is the nearest to 1 of
 * its integrals over the normals that face the viewer, over the hemisphere and over the sphere.
 */
export function integralOf(histogram: Histogram, reflectsOnly: boolean): number {
  const { samples, expectedHidden, expectedBelow } = histogram;
  const facing = sum(histogram.expected);
  const readings = [facing, facing + expectedHidden, facing + expectedHidden + expectedBelow];
  if (reflectsOnly) {
    // Where such a sampler's cap ends is not known, so its samples stand for the density beyond what it serves.
    const { observed, expected } = servedBins(histogram, true);
    readings.push(sum(expected) + samples - sum(observed));
  }
  return readings.reduce((a, b) => (Math.abs(b - samples) < Math.abs(a - samples) ? b : a)) / samples;
}

function cellsOf(bins: Bins, rings: number, wedges: number): Bins {
  const keys = ['observed', 'expected', 'variance'] as const;
  const [blocks, cells] = [0, 1].map(() => keys.map(() => new Float64Array(rings * wedges)));
  for (let bin = 0; bin < BINS; bin++) {
    const ring = Math.floor((Math.floor(bin / WEDGES) * rings) / RINGS);
    const block = ring * wedges + Math.floor(((bin % WEDGES) * wedges) / WEDGES);
    keys.forEach((key, k) => (blocks[k][block] += bins[key][bin]));
  }
  let [last, left] = [0, sum(bins.expected)];
  for (let block = 0; block < rings * wedges; block++) {
    if (cells[1][last] >= LEAST_EXPECTED && left >= LEAST_EXPECTED) last++;
    cells.forEach((values, k) => (values[last] += blocks[k][block]));
    left -= blocks[1][block];
  }
  const [observed, expected, variance] = cells.map((values) => values.subarray(0, last + 1));
  return { observed, expected, variance };
}

function shapePValue(shape: Bins, [rings, wedges]: number[], strays: number): number {
  const { observed, expected, variance } = cellsOf(shape, rings, wedges);
  if (expected.length < 2) return 1;
  // Each edge between cells may cut through a step of a coarse mapping.
  const budget = strays + (sum(observed) * COARSEST_STEP * (rings + wedges)) / 4;
  const trimmed = trimResiduals(observed, expected, budget);
  // Shrinking both counts puts the quadrature's variance into Pearson's denominator.
  const shrunk = (count: number, cell: number) =>
    count / (1 + (VARIANCE_MARGIN * variance[cell]) / expected[cell]);
  return chiSquareTest(trimmed.map(shrunk), expected.map(shrunk)).pValue;
}

/** The chance of a normal error of this variance that is `excess` or larger, either way. */
const normalTails = (excess: number, variance: number) =>
  excess > 0 ? gammainc(excess ** 2 / variance / 2, 0.5, true, true) : 1;

/** Whether as many normals are drawn among those served as the density says, and if not, which is at fault. */
function scaleFit(histogram: Histogram, bins: Bins, reflectsOnly: boolean, strays: number): Fit {
  const { samples } = histogram;
  const [observed, expected] = [sum(bins.observed), sum(bins.expected)];
  const binomial = Math.max(...[observed, expected].map((count) => count * (1 - count / samples)));
  const quadrature = VARIANCE_MARGIN * sum(bins.variance);
  const difference = Math.abs(observed - expected);
  const excess = difference - strays - SCALE_TOLERANCE * samples;
  const pValue = normalTails(excess, binomial + quadrature + LEAST_EXPECTED);
  const error = Math.abs(integralOf(histogram, reflectsOnly) - 1);
  if (error * samples > difference / 2)
    return { fault: 'integral', rank: RANKS.integral, pValue, size: error };
  const fault = observed < expected ? 'stray' : 'density';
  return { fault, rank: RANKS.share, pValue, size: difference / samples, isOfShare: true };
}

export function fitsOfHistogram(
  histogram: Histogram,
  reflectsOnly: boolean,
  allowedNonFinite: number,
  rounding: number,
): Fit[] {
  const { samples, nonFinite } = histogram;
  const strays = samples * allowedStrayShare(rounding);
  const bins = servedBins(histogram, reflectsOnly);
  const shape = shapeOf(bins);
  const misplaced = sum(shape.observed.map((count, bin) => Math.max(0, count - shape.expected[bin])));
  // A gap is there or not: no chance is involved.
  const gapFit = (fault: 'invalidDensity' | 'support', size: number): Fit => {
    return { fault, rank: RANKS[fault], size, pValue: size > negligibleShare(samples) ? 0 : 1 };
  };
  return [
    {
      fault: 'density',
      rank: RANKS.shape,
      pValue: Math.min(...BINNINGS.map((binning) => shapePValue(shape, binning, strays))),
      size: misplaced / samples,
    },
    {
      fault: 'nonFinite',
      rank: RANKS.nonFinite,
      pValue: poissonTail(nonFinite, allowedNonFinite),
      size: nonFinite / samples,
    },
    scaleFit(histogram, bins, reflectsOnly, strays),
    gapFit('invalidDensity', gapShare(histogram, reflectsOnly, 'invalid')),
    gapFit('support', gapShare(histogram, reflectsOnly, 'missing')),
  ];
}

/**
 * Each case's density is first scaled to the pool's ratio of expected to drawn, so that integrals which differ
 * from case to case do not pass for a wrong shape. Gaps do not add up: each case answers for its own.
 */
export function addHistograms(histograms: Histogram[], reflectsOnly: boolean): Histogram {
  const served = zonesServed(reflectsOnly).length * BINS;
  const [drawn, due] = (['observed', 'expected'] as const).map((key) =>
    histograms.map((histogram) => sum(histogram[key].subarray(0, served)) || 1),
  );
  const scales = histograms.map((_, i) => (drawn[i] / due[i]) * (sum(due) / sum(drawn)));
  const total = (
    key: 'samples' | 'nonFinite' | 'belowSurface' | 'hidden' | 'expectedHidden' | 'expectedBelow',
  ) => sum(histograms.map((histogram) => histogram[key]));
  const totals = (key: 'observed' | 'expected' | 'variance', power: number) => {
    const values = new Float64Array(2 * BINS);
    histograms.forEach((histogram, i) => {
      const scale = scales[i] ** power;
      histogram[key].forEach((value, bin) => (values[bin] += bin < served ? scale * value : value));
    });
    return values;
  };
  const none = { missing: 0, faint: 0, invalid: 0, ends: { missing: [], invalid: [] } };
  return {
    samples: total('samples'),
    nonFinite: total('nonFinite'),
    belowSurface: total('belowSurface'),
    hidden: total('hidden'),
    expectedHidden: total('expectedHidden'),
    expectedBelow: total('expectedBelow'),
    observed: totals('observed', 0),
    expected: totals('expected', 1),
    variance: totals('variance', 2),
    gaps: [none, none],
  };
}

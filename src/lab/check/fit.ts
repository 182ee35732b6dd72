import gammainc from '@stdlib/math-base-special-gammainc';
import { clamp } from '../../core/clamp.ts';
import { chiSquareTest } from '../statistics/chi-square.ts';
import { sum } from '../statistics/summary.ts';
import { allowedStrayShare, COARSEST_STEP } from './rounding.ts';
import { SECTORS, STRIPS, type Tally } from './tally.ts';

export type Fault = 'density' | 'nonFinite' | 'stray' | 'integral' | 'support' | 'invalidDensity';

export interface Fit {
  /** The least of the tests' p-values, not yet corrected. */
  pValue: number;
  /** What that test looks for. */
  fault: Fault;
  /** Among tests that fail, the least rank is reported first. */
  rank?: number;
  /** How large the fault is, as a share. It decides between equal p-values. */
  size?: number;
  /** The test is of how many normals can send light to the viewer, not of where they lie. */
  isOfShare?: boolean;
}

/** Merges the tally's bins into cells. */
function binning(sectors: number, bandOf: (strip: number) => number) {
  const cellOf = Uint16Array.from({ length: SECTORS * STRIPS }, (_, bin) => {
    const sector = Math.floor(((bin % SECTORS) * sectors) / SECTORS);
    return bandOf(Math.floor(bin / SECTORS)) * sectors + sector;
  });
  const shares = new Float64Array(Math.max(...cellOf) + 1);
  for (const cell of cellOf) shares[cell] += 1 / cellOf.length;
  return { cellOf, shares, sectors };
}

const evenBands = (bands: number) => (strip: number) => Math.floor((strip * bands) / STRIPS);

/** Bands that halve in width towards the rim, where a wrong cap or silhouette shows. */
const rimBands = (strip: number) => Math.ceil(Math.log2(STRIPS - strip));

/** Fine cells see a fault in one spot, and coarse ones a faint, wide one. */
const BINNINGS = [
  binning(SECTORS, evenBands(STRIPS)),
  binning(16, evenBands(16)),
  binning(4, evenBands(4)),
  binning(1, rimBands),
];

/** One for each binning, and two for the counts. */
export const TESTS_IN_A_FIT = BINNINGS.length + 2;

/** The search in `trimResiduals` stops this close to its budget. */
const NEGLIGIBLE_COUNT = 0.01;

const limited = (value: number, limit: number) => clamp(value, -limit, limit);

/** A coarse mapping can over- or underfill the end strips by half a step. This takes that much off their error. */
function trimEndStrips({ bins }: Tally): Float64Array {
  const trimmed = Float64Array.from(bins);
  const count = sum(bins);
  for (const strip of [trimmed.subarray(0, SECTORS), trimmed.subarray(-SECTORS)]) {
    const excess = limited(sum(strip) - count / STRIPS, count * (COARSEST_STEP / 2));
    strip.forEach((_, sector) => (strip[sector] -= excess / SECTORS));
  }
  return trimmed;
}

/** Tolerates `budget` misplaced counts: takes them off the residuals of the cells with the largest relative error. */
export function trimResiduals(observed: Float64Array, expected: Float64Array, budget: number): Float64Array {
  const trimmed = (cell: number, ratio: number) =>
    limited(observed[cell] - expected[cell], ratio * expected[cell]);
  // Newton's method on a convex, falling cost: it climbs to the ratio at which the budget is just spent.
  let ratio = 0;
  for (;;) {
    let [cost, slope] = [0, 0];
    for (let cell = 0; cell < expected.length; cell++) {
      const over = Math.abs(observed[cell] - expected[cell]) - ratio * expected[cell];
      if (over > 0) {
        cost += over;
        slope += expected[cell];
      }
    }
    if (cost <= budget + NEGLIGIBLE_COUNT) return expected.map((mean, cell) => mean + trimmed(cell, ratio));
    ratio += (cost - budget) / slope;
  }
}

function densityPValue(
  bins: Float64Array,
  { cellOf, shares, sectors }: (typeof BINNINGS)[0],
  strays: number,
): number {
  const observed = new Float64Array(shares.length);
  for (let bin = 0; bin < bins.length; bin++) observed[cellOf[bin]] += bins[bin];
  const count = sum(observed);
  const expected = shares.map((share) => share * count);
  // A coarse mapping's first step lands on the cap's very top, whose azimuth is arbitrary.
  const budget = strays + (sectors > 1 ? count * COARSEST_STEP : 0);
  return chiSquareTest(trimResiduals(observed, expected, budget), expected).pValue;
}

/** The chance of `count` or more rare events where `allowed` are expected. */
export function poissonTail(count: number, allowed: number): number {
  return count === 0 ? 1 : gammainc(allowed, count);
}

export function fitOf(tally: Tally, allowedNonFinite: number, rounding: number): Fit {
  const allowedStrays = tally.samples * allowedStrayShare(rounding);
  const bins = trimEndStrips(tally);
  const fits: Fit[] = [
    { fault: 'nonFinite', pValue: poissonTail(tally.nonFinite, allowedNonFinite) },
    { fault: 'stray', pValue: poissonTail(tally.belowSurface + tally.hidden, allowedStrays) },
    ...BINNINGS.map((cells): Fit => ({
      fault: 'density',
      pValue: densityPValue(bins, cells, allowedStrays),
    })),
  ];
  return fits.reduce((worst, fit) => (fit.pValue < worst.pValue ? fit : worst));
}

/** The share of samples that would have to move for every bin to be right, counting noise too. */
export function misplacedShare({ bins, samples }: Tally): number {
  const expected = samples / bins.length;
  return bins.reduce((missing, count) => missing + Math.max(0, expected - count), 0) / samples;
}

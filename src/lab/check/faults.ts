// Puts a failure into words: what is wrong, in which case and among which normals, and by how much.
import { clamp } from '../../core/clamp.ts';
import { normalAt, WEDGES, zoneOf, zonesServed } from '../../render/histogram/grid.ts';
import type { Histogram } from '../../render/histogram/histogram.ts';
import { sum } from '../statistics/summary.ts';
import { describeCase, incidenceOf, type Case, type Vector } from './cases.ts';
import { capNormalAt, type Distribution } from './distribution.ts';
import { clearestBlock, describeRegion, normalsIn, type Block } from './region.ts';
import { integralOf, servedBins, shapeOf } from './stated-fit.ts';
import { SECTORS, type Tally } from './tally.ts';
import type { Finding } from './verdict.ts';

export function percent(share: number, digits = 2): string {
  return `${Number((100 * share).toPrecision(share > 0.99 && share < 1 ? 4 : digits))}%`;
}

/** With as many digits as tell them apart. */
function percentages(a: number, b: number): string[] {
  const digits = Math.ceil(Math.log10(Math.max(a, b) / Math.abs(a - b))) + 1;
  return [a, b].map((share) => percent(Math.max(share, 0), clamp(digits || 2, 2, 6)));
}

function describeIntegral(integral: number): string {
  return `${Number(integral.toPrecision(Math.abs(integral - 1) < 0.01 ? 4 : 3))}`;
}

/** `example` is the case itself, or the one of a pool whose normals stand for the others'. */
function describeBlock(block: Block, samples: number, normals: Vector[], { where }: Finding, example: Case) {
  const [observed, expected] = percentages(block.observed / samples, block.expected / samples);
  const isPool = where !== describeCase(example);
  if (!isPool && normals.length > 0)
    return `${observed} of them are ${describeRegion(normals)}, where ${expected} should be`;
  const region = normals.length > 0 ? ` (${describeRegion(normals)} in ${describeCase(example)})` : '';
  return `${observed} of them lie in a region that should hold ${expected}${region}`;
}

const nonFinite = (where: string, counts: Pick<Tally, 'nonFinite' | 'samples'>) =>
  `it returns NaN, infinite or zero-length normals, most clearly in ${where}: ${percent(counts.nonFinite / counts.samples)} of them`;

const STRAY = 'it returns normals below the surface or hidden from the viewer';

export function describeTallyFault(
  finding: Finding,
  tally: Tally,
  example: Case,
  expected: Distribution,
): string {
  const { fault, where } = finding;
  const { unwrapping, samples, belowSurface, hidden } = tally;
  const bins = tally.bins.map((count, bin) => count + unwrapping[bin]);
  if (fault === 'nonFinite') return nonFinite(where, tally);
  if (fault === 'stray')
    return `${STRAY}, most clearly in ${where}: ${percent(belowSurface / samples)} are below, and ${percent(hidden / samples)} hidden`;
  const block = clearestBlock(bins, new Float64Array(bins.length).fill(samples / bins.length), SECTORS);
  const normals = normalsIn(block, (descent, turns) => capNormalAt(expected, descent, turns));
  return `its normals do not follow the expected density, most clearly in ${where}: ${describeBlock(block, samples, normals, finding, example)}`;
}

function gapRegion(
  histogram: Histogram,
  reflectsOnly: boolean,
  kind: 'missing' | 'invalid',
  testCase: Case,
): string {
  const side = Math.sqrt(histogram.samples);
  const incidence = incidenceOf(testCase);
  const ends = zonesServed(reflectsOnly).flatMap((zone) => histogram.gaps[zone].ends[kind]);
  return describeRegion(
    ends.map((point) =>
      normalAt(incidence, ((point % side) + 0.5) / side, (Math.floor(point / side) + 0.5) / side),
    ),
  );
}

export function describeHistogramFault(
  finding: Finding,
  histogram: Histogram,
  example: Case,
  reflectsOnly: boolean,
): string {
  const { fault, where, size = 0 } = finding;
  if (fault === 'nonFinite') return nonFinite(where, histogram);
  if (fault === 'integral')
    return `its density integrates to ${describeIntegral(integralOf(histogram, reflectsOnly))}, not 1, most clearly in ${where}`;
  if (fault === 'support' || fault === 'invalidDensity') {
    const region = gapRegion(histogram, reflectsOnly, fault === 'support' ? 'missing' : 'invalid', example);
    const what =
      fault === 'support'
        ? 'its density has a hole, which leaves out normals that can send light to the viewer'
        : 'its density is NaN, infinite or negative for normals that can send light to the viewer';
    return `${what}, most clearly in ${where}: ${percent(size)} of the visible normals, ${region}`;
  }

  const mismatch = 'its normals do not follow the density that it states';
  const bins = servedBins(histogram, reflectsOnly);
  if (finding.isOfShare) {
    const [observed, expected] = percentages(
      sum(bins.observed) / histogram.samples,
      sum(bins.expected) / histogram.samples,
    );
    const served = reflectsOnly ? 'reflect light' : 'send light';
    return `${mismatch}, most clearly in ${where}: ${observed} of them can ${served} to the viewer, where the density says ${expected}`;
  }
  const { observed, expected } = shapeOf(bins);
  const block = clearestBlock(observed, expected, WEDGES);
  const incidence = incidenceOf(example);
  const normals = normalsIn(block, (t, turns) => normalAt(incidence, t, turns)).filter((normal) =>
    zonesServed(reflectsOnly).includes(zoneOf(incidence.wi, ...normal)!),
  );
  return `${mismatch}, most clearly in ${where}: ${describeBlock(block, histogram.samples, normals, finding, example)}`;
}

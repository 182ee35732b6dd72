import type { Histogram } from '../../render/histogram/histogram.ts';
import { sum } from '../statistics/summary.ts';
import { describeCase, quadrantOf, QUADRANTS, stretchedIncidence, THETAS, type Case } from './cases.ts';
import { fitOf, misplacedShare, TESTS_IN_A_FIT, type Fit } from './fit.ts';
import { allowedNonFiniteShare } from './rounding.ts';
import { addHistograms, fitsOfHistogram } from './stated-fit.ts';
import { addTallies, type Tally } from './tally.ts';

/** The most that a right sampler's chance of failing can be, over all tests together. */
export const SIGNIFICANCE = 1e-4;

/** What was counted of a case or a pool: a histogram if the sampler states its density. */
export type Counts = Tally | Histogram;

export const isHistogram = (counts: Counts): counts is Histogram => 'expected' in counts;

/** One test's result. Its p-value is corrected for every test of the check, as all p-values from here on are. */
export interface Finding extends Fit {
  /** The case or the pool of cases. */
  where: string;
  tally: Counts;
  /** The cases that it is of. */
  members: Case[];
}

/** The case's clearest finding. */
export interface CaseResult extends Finding {
  case: Case;
  passed: boolean;
  findings: Finding[];
}

export interface Verdict
  extends Pick<Finding, 'pValue' | 'fault' | 'where'>, Omit<Tally, 'bins' | 'unwrapping'> {
  passed: boolean;
  /** The clearest failure of each kind, the chief one first. */
  failures: Finding[];
  worst: CaseResult;
  cases: number;
  failedCases: number;
  tests: number;
}

/** A fault too faint for any one case adds up over the cases that share it. */
const POOLS: { name: string; holds(testCase: Case): boolean }[] = [
  { name: 'all cases together', holds: () => true },
  { name: 'the cases with v.z > 0.7 together', holds: (testCase) => stretchedIncidence(testCase)[2] > 0.7 },
  { name: 'the cases with v.z < 0.1 together', holds: (testCase) => stretchedIncidence(testCase)[2] < 0.1 },
  ...THETAS.map((angle) => ({
    name: `the cases at incidence ${angle}° together`,
    holds: ({ theta }: Case) => theta === angle,
  })),
  ...QUADRANTS.map((quadrant) => ({
    name: `the cases at azimuths ${90 * quadrant}° to ${90 * quadrant + 89}° together`,
    holds: (testCase: Case) => testCase.theta > 0 && quadrantOf(testCase) === quadrant,
  })),
];

const fails = ({ pValue }: Fit) => pValue < SIGNIFICANCE;

/** Sorts failures first and by rank. P-values tie at 1 for a right sampler, and at 0 for a very wrong one. */
function byClarity(a: Finding, b: Finding): number {
  const byRank = fails(a) && fails(b) ? (a.rank ?? 0) - (b.rank ?? 0) : 0;
  return byRank || a.pValue - b.pValue || a.members.length - b.members.length || b.size! - a.size!;
}

/** The clearest first. `peers` is the number of cases, or of pools. */
function findingsOf(
  subject: Pick<Finding, 'where' | 'tally' | 'members'>,
  peers: number,
  rounding: number,
  reflectsOnly: boolean,
): Finding[] {
  const { tally, members } = subject;
  const nonFinite = (tally.samples * sum(members.map(allowedNonFiniteShare))) / members.length;
  const fits = isHistogram(tally)
    ? fitsOfHistogram(tally, reflectsOnly, nonFinite, rounding)
    : [{ ...fitOf(tally, nonFinite, rounding), size: misplacedShare(tally) }];
  // Bonferroni's correction. The cases share one half of the significance, and the pools the other.
  return fits
    .map((fit) => ({ ...fit, ...subject, pValue: Math.min(1, 2 * peers * TESTS_IN_A_FIT * fit.pValue) }))
    .sort(byClarity);
}

export function judgeCase(
  testCase: Case,
  tally: Counts,
  cases: number,
  rounding: number,
  reflectsOnly = false,
): CaseResult {
  const subject = { where: describeCase(testCase), tally, members: [testCase] };
  const findings = findingsOf(subject, cases, rounding, reflectsOnly);
  return { ...findings[0], case: testCase, passed: !fails(findings[0]), findings };
}

export function judgeSampler(results: CaseResult[], rounding: number, reflectsOnly = false): Verdict {
  const pools = POOLS.map(({ name, holds }) => {
    const held = results.filter((result) => holds(result.case));
    const counts = held.map((result) => result.tally);
    const tally = isHistogram(results[0].tally)
      ? addHistograms(counts as Histogram[], reflectsOnly)
      : addTallies(counts as Tally[]);
    const subject = { where: name, tally, members: held.map((result) => result.case) };
    return held.length > 0 ? findingsOf(subject, POOLS.length, rounding, reflectsOnly) : [];
  });
  const findings = [...results.flatMap((result) => result.findings), ...pools.flat()].sort(byClarity);
  const failures = findings
    .filter(fails)
    .filter(({ rank }, i, failed) => failed.findIndex((other) => other.rank === rank) === i);
  const { pValue, fault, where } = findings[0];
  const { samples, nonFinite, belowSurface, hidden } = pools[0][0].tally;
  return {
    passed: failures.length === 0,
    pValue,
    fault,
    where,
    failures,
    worst: results.toSorted(byClarity)[0],
    cases: results.length,
    failedCases: results.filter(({ passed }) => !passed).length,
    tests: (results.length + POOLS.length) * TESTS_IN_A_FIT,
    samples,
    nonFinite,
    belowSurface,
    hidden,
  };
}

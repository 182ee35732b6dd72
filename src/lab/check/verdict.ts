import { sum } from '../statistics/summary.ts';
import { describeCase, quadrantOf, QUADRANTS, stretchedIncidence, THETAS, type Case } from './cases.ts';
import { fitOf, misplacedShare, TESTS_IN_A_FIT, type Fit } from './fit.ts';
import { allowedNonFiniteShare } from './rounding.ts';
import { addTallies, type Tally } from './tally.ts';

/** The most that a right sampler's chance of failing can be, over all tests together. */
export const SIGNIFICANCE = 1e-4;

/** Its p-value is corrected for every test of the check, as all p-values from here on are. */
export interface CaseResult extends Fit {
  case: Case;
  tally: Tally;
  passed: boolean;
}

export interface Verdict extends Fit, Omit<Tally, 'bins'> {
  passed: boolean;
  /** The case or the pool of cases with the strongest evidence. */
  where: string;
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

/** Bonferroni's correction. The cases share one half of the significance, and the pools the other. */
function corrected({ pValue, fault }: Fit, peers: number): Fit {
  return { fault, pValue: Math.min(1, 2 * peers * TESTS_IN_A_FIT * pValue) };
}

const allowedNonFinite = (testCase: Case, { samples }: Tally) => samples * allowedNonFiniteShare(testCase);

export function judgeCase(testCase: Case, tally: Tally, cases: number, rounding: number): CaseResult {
  const fit = corrected(fitOf(tally, allowedNonFinite(testCase, tally), rounding), cases);
  return { ...fit, case: testCase, tally, passed: fit.pValue >= SIGNIFICANCE };
}

export function judgeSampler(results: CaseResult[], rounding: number): Verdict {
  // P-values tie at 1 for a right sampler, and at 0 for a very wrong one.
  const [{ result: worst }] = results
    .map((result) => ({ result, misplaced: misplacedShare(result.tally) }))
    .sort((a, b) => a.result.pValue - b.result.pValue || b.misplaced - a.misplaced);
  const pools = POOLS.map(({ name, holds }) => {
    const members = results.filter((result) => holds(result.case));
    const tally = addTallies(members.map((member) => member.tally));
    const allowed = sum(members.map((member) => allowedNonFinite(member.case, member.tally)));
    return { ...corrected(fitOf(tally, allowed, rounding), POOLS.length), where: name, tally };
  });
  const { pValue, fault, where } = [{ ...worst, where: describeCase(worst.case) }, ...pools].reduce(
    (strongest, next) => (next.pValue < strongest.pValue ? next : strongest),
  );
  const { samples, nonFinite, belowSurface, hidden } = pools[0].tally;
  return {
    passed: pValue >= SIGNIFICANCE,
    pValue,
    fault,
    where,
    worst,
    cases: results.length,
    failedCases: results.filter(({ passed }) => !passed).length,
    tests: (results.length + POOLS.length) * TESTS_IN_A_FIT,
    samples,
    nonFinite,
    belowSurface,
    hidden,
  };
}

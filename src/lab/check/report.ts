import type { Cell } from '../../core/csv.ts';
import { describeCase } from './cases.ts';
import type { Fault } from './fit.ts';
import type { Tally } from './tally.ts';
import type { CaseResult, Verdict } from './verdict.ts';

const FAULTS: Record<Fault, string> = {
  density: 'its normals do not follow the expected density',
  nonFinite: 'it returns NaN, infinite or zero-length normals',
  stray: 'it returns normals below the surface or hidden from the viewer',
};

/** Smaller p-values underflow. */
const LEAST_P_VALUE = 1e-300;

const count = (value: number) => value.toLocaleString('en-US');

function describePValue(pValue: number): string {
  if (pValue < LEAST_P_VALUE) return `corrected p < ${LEAST_P_VALUE}`;
  return `corrected p = ${pValue < 0.001 ? pValue.toExponential(1) : Number(pValue.toPrecision(2))}`;
}

export function describeVerdict({ passed, pValue, fault, where, cases }: Verdict, label: string): string {
  return passed
    ? `${label} passes: in ${cases} cases its normals show no departure from the expected density (${describePValue(pValue)}).`
    : `${label} fails: ${FAULTS[fault]}, most clearly in ${where} (${describePValue(pValue)}).`;
}

export function describeCounts({ samples, nonFinite, belowSurface, hidden }: Omit<Tally, 'bins'>): string {
  return `Of ${count(samples)} normals, ${count(nonFinite)} non-finite, ${count(belowSurface)} below the surface, ${count(hidden)} hidden from the viewer.`;
}

export function describeResult(result: CaseResult): string {
  return `${describeCase(result.case)}: ${result.passed ? 'passes' : 'fails'} (${describePValue(result.pValue)})`;
}

/** A case as plain data, for JSON and CSV. */
export function caseRecord({ case: { alpha, theta, phi, lobe }, tally, pValue, passed, fault }: CaseResult) {
  const { samples, nonFinite, belowSurface, hidden } = tally;
  return {
    alphaX: alpha[0],
    alphaY: alpha[1],
    incidenceDegrees: theta,
    azimuthDegrees: phi,
    lobe: lobe ?? 'any',
    samples,
    nonFinite,
    belowSurface,
    hidden,
    correctedPValue: pValue,
    fault: passed ? 'none' : fault,
  };
}

export function caseTable(results: CaseResult[]): Cell[][] {
  const records = results.map(caseRecord);
  return [Object.keys(records[0]), ...records.map((record) => Object.values(record))];
}

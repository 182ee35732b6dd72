import type { Cell } from '../../core/csv.ts';
import { samplerLabel, samplerName } from '../../core/samplers.ts';
import { FAINT } from '../../render/histogram/gaps.ts';
import { LOBE_FUNCTIONS } from '../../sampler/custom-source.ts';
import { describeCase } from './cases.ts';
import { expectedDistribution } from './distribution.ts';
import { describeHistogramFault, describeTallyFault, percent } from './faults.ts';
import type { SamplerCheck } from './sampler-check.ts';
import { gapShare, integralOf } from './stated-fit.ts';
import type { Tally } from './tally.ts';
import { isHistogram, type CaseResult, type Finding } from './verdict.ts';

/** A faint density gets a remark above this share of the visible normals. A choice that no verdict depends on. */
const NOTABLE_SHARE = 0.001;

/** Smaller p-values underflow. */
const LEAST_P_VALUE = 1e-300;

const count = (value: number) => value.toLocaleString('en-US');

function describePValue(pValue: number): string {
  if (pValue < LEAST_P_VALUE) return `corrected p < ${LEAST_P_VALUE}`;
  return `corrected p = ${pValue < 0.001 ? pValue.toExponential(1) : Number(pValue.toPrecision(2))}`;
}

function describeFailure({ sampler, reflectsOnly, verdict }: SamplerCheck, finding: Finding): string {
  const { tally, members } = finding;
  const example = members.includes(verdict!.worst.case) ? verdict!.worst.case : members[0];
  return isHistogram(tally)
    ? describeHistogramFault(finding, tally, example, reflectsOnly)
    : describeTallyFault(finding, tally, example, expectedDistribution(sampler, example));
}

const MAX_LISTED = 12;

function listed(names: string[]): string {
  const more = names.length > MAX_LISTED ? [`${names.length - MAX_LISTED} more`] : [];
  return new Intl.ListFormat('en-GB').format([...names.slice(0, MAX_LISTED), ...more]);
}

/** The user's functions that fail. A wrong density and wrong samples may look alike, and both are named then. */
export function failedFunctions({ source, verdict, lobe }: SamplerCheck): string[] {
  const { passed, fault } = verdict!;
  const ofDensity = ['integral', 'support', 'invalidDensity'].includes(fault);
  const drawing = [
    !ofDensity && source?.entry,
    fault !== 'nonFinite' && source?.density,
    ofDensity && !source?.density && source?.entry,
  ];
  const names = [...(passed ? [] : drawing), ...lobe.map(({ name, fault }) => fault && name)];
  return [...new Set(names.filter((name) => typeof name === 'string'))];
}

/** A function that calls a wrong one is only named, since mending that one may mend it too. */
function describeLobeFaults({ source, lobe }: SamplerCheck): string[] {
  const failed = lobe.filter(({ fault }) => fault);
  const callsOf = (name: string) => source!.lobe.find((own) => own.name === name)?.calls ?? [];
  return failed.map(({ name, fault }) => {
    const causes = failed.map((other) => other.name).filter((other) => callsOf(name).includes(other));
    return causes.length > 0 ? `${name}, which calls ${listed(causes)}, is wrong too.` : `${name} ${fault}.`;
  });
}

/** For a check that is done. A known mistake that explains a failure comes before the evidence. */
export function describeVerdict(check: SamplerCheck): string {
  const { passed, pValue, fault, cases, failures } = check.verdict!;
  const label = samplerLabel(check.sampler);
  const chance = fault === 'support' || fault === 'invalidDensity' ? '' : ` (${describePValue(pValue)})`;
  if (!check.passed) {
    const evidence = passed ? '' : `${describeFailure(check, failures[0])}${chance}.`;
    const ofSamples = check.mistake
      ? `${check.mistake}. ${evidence[0].toUpperCase()}${evidence.slice(1)}`
      : evidence;
    const where = check.lobe.length > 0 && !passed ? ` in ${listed(failedFunctions(check))}` : '';
    return `${label} fails${where}: ${[ofSamples, ...describeLobeFaults(check)].join(' ').trim()}`;
  }
  if (!check.statesDensity)
    return `${label} passes: in ${cases} cases its normals show no departure from the expected density${chance}.`;
  const [scope, verb] = check.reflectsOnly ? [', and serves reflection alone', 'reflect'] : ['', 'send'];
  return `${label} passes${scope}: in ${cases} cases its normals show no departure from the density that it states, which integrates to 1 and leaves out no normal that can ${verb} light to the viewer${chance}.`;
}

/** Which of a user's functions the verdict is of, and which not. */
export function coverageOf({ source, sampler, lobe }: SamplerCheck) {
  const entries = source
    ? [source.entry, source.density ?? [], lobe.map(({ name }) => name)].flat()
    : [samplerName(sampler)];
  const masking = lobe.find((result) => result.masking)?.masking;
  return { tested: [...new Set(entries)], untested: source?.unused ?? [], masking };
}

function describeCoverage(check: SamplerCheck): string[] {
  const { source } = check;
  if (!source) return ['Tested: the sampler alone.'];
  const { tested, untested, masking } = coverageOf(check);
  const helpers = source.used.filter((name) => !tested.includes(name));
  const defined = [...source.used, ...untested];
  const absent = LOBE_FUNCTIONS.filter((name) => !defined.includes(name));
  const namesakes = LOBE_FUNCTIONS.filter((name) => defined.includes(name) && !tested.includes(name));
  return [
    `Tested: ${listed(tested)}${helpers.length > 0 ? `, and through these ${listed(helpers)}` : ''}.`,
    untested.length > 0 && `Not tested: ${listed(untested)}, which none of those calls.`,
    absent.length > 0 &&
      `Not tested: ${listed(absent)}, which it does not define with the manual's parameters.`,
    namesakes.length > 0 && `To have ${listed(namesakes)} tested directly, use the manual's parameters.`,
    masking && `Its masking is ${masking}.`,
    source.isIsotropic && 'It takes one α, so its samples were tested on isotropic surfaces alone.',
    source.isInWorld &&
      'It works in world space, and was tested with normals along every axis and between them.',
    source.density &&
      source.density !== 'normalPdf' &&
      `It does not draw the visible normals, so its samples were held to the density from ${source.density}.`,
  ].filter((line) => typeof line === 'string');
}

/** The sentences that follow the verdict: further faults or what to expect of pictures, and then what was tested. */
export function describeRemarks(check: SamplerCheck): string[] {
  return [...remarksOnSamples(check), ...describeCoverage(check)];
}

function remarksOnSamples(check: SamplerCheck): string[] {
  const { results, reflectsOnly } = check;
  const { passed, failures } = check.verdict!;
  if (!passed) {
    // Normals in the wrong share follow from most other faults.
    const further = failures.slice(1).filter(({ isOfShare }) => !isOfShare);
    const remarks = further.map((finding) => `Also, ${describeFailure(check, finding)}.`);
    if (check.source?.returnsDensity && check.source.density !== 'normalPdf')
      remarks.push(
        "A returned density can be tested only if it is a multiple of the visible normals' or of the plain NDF's. State any other in normalPdf.",
      );
    return remarks;
  }
  const faint = Math.max(
    ...results.map(({ tally }) => (isHistogram(tally) ? gapShare(tally, reflectsOnly, 'faint') : 0)),
  );
  const remarks = [];
  if (reflectsOnly)
    remarks.push(
      'It leaves out normals whose reflection ends below the surface, so whatever can refract uses plain caps.',
    );
  if (faint > NOTABLE_SHARE)
    remarks.push(
      `For up to ${percent(faint)} of the visible normals, its density fades below 1/${count(Math.round(1 / FAINT))} of theirs. Light that only they can find will be missing from any picture of a practical length.`,
    );
  return remarks;
}

/** The stated density's integral that lies furthest from 1. */
export function furthestIntegral({ results, reflectsOnly }: SamplerCheck): number | undefined {
  const integrals = results.flatMap(({ tally }) =>
    isHistogram(tally) ? [integralOf(tally, reflectsOnly)] : [],
  );
  return integrals.sort((a, b) => Math.abs(b - 1) - Math.abs(a - 1)).at(0);
}

export function describeCounts({
  samples,
  nonFinite,
  belowSurface,
  hidden,
}: Omit<Tally, 'bins' | 'unwrapping'>): string {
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

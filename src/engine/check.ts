import type { TaskOptions } from '../core/tasks.ts';
import {
  caseRecord,
  coverageOf,
  failedFunctions,
  describeCounts,
  describeRemarks,
  describeResult,
  describeVerdict,
  furthestIntegral,
} from '../lab/check/report.ts';
import { SamplerCheck, type CheckOptions } from '../lab/check/sampler-check.ts';
import type { Session } from './session.ts';

/** Runs a sampler's check to its end. `lines` are for a reader, and `findings` are plain data. */
export async function checkSampler(session: Session, options: CheckOptions, task: TaskOptions) {
  const check = session.own(await SamplerCheck.create(session.device, options));
  while (!check.verdict) {
    task.signal?.throwIfAborted();
    await check.step();
    task.onProgress?.('Checking', check.progress);
  }
  const { verdict, rounding, statesDensity, mistake } = check;
  const { worst, passed, fault, failures, ...rest } = verdict;
  const device = session.device.name;
  const lines = [
    describeVerdict(check),
    ...describeRemarks(check),
    `Worst case: ${describeResult(worst)}.`,
    describeCounts(verdict),
    `Seed ${options.seed} on ${device}`,
  ];
  const ofLobe = check.lobe.some((result) => result.fault) ? ['lobe' as const] : [];
  const faults = [...new Set(failures.map((failure) => failure.fault)), ...ofLobe];
  const findings = {
    passed: check.passed,
    fault: passed ? (ofLobe.at(0) ?? ('none' as const)) : fault,
    faults,
    failed: failedFunctions(check),
    ...coverageOf(check),
    reason: lines[0],
    mistake,
    statesDensity,
    reflectionOnly: check.reflectsOnly,
    integral: furthestIntegral(check),
    ...rest,
  };
  return { check, lines, findings: { ...findings, worst: caseRecord(worst), rounding, device } };
}

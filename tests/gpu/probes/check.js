import { describeRemarks, describeVerdict } from '../../../src/lab/check/report.ts';
import { SamplerCheck } from '../../../src/lab/check/sampler-check.ts';
import { device } from './device.js';

/** With `stopEarly`, the first case that fails gives the answer, since no later one could undo it. */
export async function runCheck(options, { stopEarly = false } = {}) {
  const check = await SamplerCheck.create(device, options);
  const earlyFailure = () => stopEarly && check.results.find(({ passed }) => !passed);
  while (!check.verdict && !earlyFailure()) await check.step();
  check.dispose();
  const { passed, pValue, fault, where, nonFinite, belowSurface, hidden } = check.verdict ?? earlyFailure();
  const worst = (check.verdict?.worst ?? earlyFailure()).case;
  const { rounding, reflectsOnly } = check;
  const said = check.verdict && [describeVerdict(check), ...describeRemarks(check)].join(' ');
  return {
    passed,
    pValue,
    fault,
    where,
    worst,
    nonFinite,
    belowSurface,
    hidden,
    rounding,
    reflectsOnly,
    said,
  };
}

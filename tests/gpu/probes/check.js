import {
  coverageOf,
  describeRemarks,
  describeVerdict,
  failedFunctions,
} from '../../../src/lab/check/report.ts';
import { SamplerCheck } from '../../../src/lab/check/sampler-check.ts';
import { mean } from '../../../src/lab/statistics/summary.ts';
import { device } from './device.js';

/** With `stopEarly`, the first case that fails gives the answer, since no later one could undo it. */
export async function runCheck(options, { stopEarly = false } = {}) {
  const check = await SamplerCheck.create(device, options);
  const earlyFailure = () => stopEarly && check.results.find(({ passed }) => !passed);
  while (!check.verdict && !earlyFailure()) await check.step();
  check.dispose();
  const { pValue, fault, where, nonFinite, belowSurface, hidden } = check.verdict ?? earlyFailure();
  const worst = (check.verdict?.worst ?? earlyFailure()).case;
  const { rounding, reflectsOnly } = check;
  const said = check.verdict && [describeVerdict(check), ...describeRemarks(check)].join(' ');
  return {
    passed: check.passed,
    ...(check.verdict && {
      failed: failedFunctions(check),
      reason: describeVerdict(check),
      ...coverageOf(check),
    }),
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

/** The mean red of a case's Observed and Expected maps. Red rises with the density. */
export async function mapRedness(sampler) {
  const check = await SamplerCheck.create(device, { sampler, seed: 0 });
  const maps = await check.maps(
    check.cases.find(({ alpha, theta }) => alpha[0] === 0.5 && theta === 45),
    64,
  );
  check.dispose();
  return maps.slice(0, 2).map(({ image }) => mean(image.data.filter((_, at) => at % 4 === 0)));
}

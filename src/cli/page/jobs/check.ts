import { checkFigure, FIGURE_MAP_SIZE } from '../../../export/check-figure.ts';
import { encodeCsv } from '../../../core/csv.ts';
import { Device } from '../../../gpu/device.ts';
import { MAP_EXPLANATION } from '../../../lab/check/density-maps.ts';
import {
  caseRecord,
  caseTable,
  describeCounts,
  describeResult,
  describeVerdict,
} from '../../../lab/check/report.ts';
import { SamplerCheck } from '../../../lab/check/sampler-check.ts';
import { samplerLabel, type Sampler } from '../../../core/samplers.ts';
import type { Host } from '../host.ts';

export interface CheckRequest {
  sampler: Sampler;
  seed: number;
  withFiles: boolean;
}

export async function check({ sampler, seed, withFiles }: CheckRequest, host: Host) {
  const device = new Device(document.createElement('canvas'));
  const samplerCheck = await SamplerCheck.create(device, { sampler, seed });
  while (!samplerCheck.verdict) {
    await samplerCheck.step();
    host.progress(samplerCheck.progress);
  }
  const { verdict, results, rounding } = samplerCheck;
  const { worst, passed, fault, ...findings } = verdict;
  const lines = [
    describeVerdict(verdict, samplerLabel(sampler)),
    `Worst case: ${describeResult(worst)}.`,
    describeCounts(verdict),
    `Seed ${seed} on ${device.name}`,
  ];

  async function files() {
    const maps = await samplerCheck.maps(worst.case, FIGURE_MAP_SIZE);
    return {
      figure: await host.upload(await checkFigure([...lines, MAP_EXPLANATION], maps)),
      table: await host.upload(new TextEncoder().encode(encodeCsv(caseTable(results)))),
    };
  }
  return {
    lines,
    files: withFiles ? await files() : undefined,
    findings: {
      passed,
      fault: passed ? 'none' : fault,
      ...findings,
      worst: caseRecord(worst),
      rounding,
      device: device.name,
    },
  };
}

import { samplerLabel, samplerName } from '../../core/samplers.ts';
import type { Ratio } from '../paired-timing.ts';
import { nanosecondsPerCall } from './catalog.ts';
import { pairRuns, runTiming, type Bench, type Experiment } from './experiment.ts';
import { withGpuLanes } from './gpu-lanes.ts';
import { variance, type VarianceResult } from './variance.ts';

export const AS_CAPS: Ratio = { ratio: 1, low: 1, high: 1 };

/** The ratios are over those of caps. */
export interface Rank {
  sampler: string;
  label: string;
  /** For a call, from the median run. */
  nanoseconds: number;
  time: Ratio;
  variance: Ratio;
  /** Time times variance: what equal noise costs in calls of the sampler. */
  cost: Ratio;
  /** Its estimates miss the integral, so its variance means little. */
  isBiased: boolean;
}

/** The two are measured apart, so their relative margins add in quadrature. */
function product(a: Ratio, b: Ratio): Ratio {
  const ratio = a.ratio * b.ratio;
  const factor = Math.exp(Math.hypot(Math.log(a.high / a.ratio), Math.log(b.high / b.ratio)));
  return { ratio, low: ratio / factor, high: ratio * factor };
}

/** Every sampler, from the least cost to the greatest. Biased ones come last. */
export async function* ranking(bench: Bench, done: { variance?: VarianceResult }): Experiment<Rank[]> {
  const { samplers, effort, timer } = bench;
  const { overCaps } = done.variance ?? (yield* variance(bench));
  return yield* withGpuLanes(bench, async function* (lanes, time) {
    const timing = pairRuns(samplers, time, effort.ranking, timer.step);
    yield* runTiming(timing);
    const ranks = samplers.map((sampler): Rank => {
      const { ratio, low, high, isBiased } = overCaps.find((own) => own.sampler === samplerName(sampler)) ?? {
        ...AS_CAPS,
        isBiased: false,
      };
      const relativeTime = sampler === 'caps' ? AS_CAPS : timing.ratio(sampler, 'caps')!;
      return {
        sampler: samplerName(sampler),
        label: samplerLabel(sampler),
        nanoseconds: nanosecondsPerCall(timing.medianTime(sampler), lanes),
        time: relativeTime,
        variance: { ratio, low, high },
        cost: product(relativeTime, { ratio, low, high }),
        isBiased,
      };
    });
    return ranks.sort((a, b) => Number(a.isBiased) - Number(b.isBiased) || a.cost.ratio - b.cost.ratio);
  });
}

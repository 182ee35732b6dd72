import { seededRandom, shuffled } from '../../core/random.ts';
import type { Timing } from '../../gpu/timer.ts';
import { assertTimerWorks, type Ratio } from '../paired-timing.ts';
import { centerInterval, type Interval } from '../statistics/signed-rank.ts';
import { mean, sum } from '../statistics/summary.ts';
import { forRivals, RIVALS, type Rival } from './catalog.ts';
import type { Experiment } from './experiment.ts';

/** In milliseconds per call. Noise can make a slope negative, and a ratio needs it positive. */
const LEAST_SLOPE = 1e-6;

/** One round's times, in the order of the call counts. */
export type SweepRound = Record<Rival, number[]>;

export interface Line {
  slope: number;
  intercept: number;
}

/** Times against a count of calls, in milliseconds. */
export interface Curve {
  times: Interval[];
  slope: Interval;
  intercept: Interval;
}

/** Its ratio is that of the slopes, which no fixed cost dilutes. */
export interface Sweep extends Ratio {
  calls: number[];
  curves: Record<Rival, Curve>;
}

/** By least squares. */
export function fitLine(xs: number[], ys: number[]): Line {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const slope = sum(xs.map((x, i) => (x - meanX) * ys[i])) / sum(xs.map((x) => (x - meanX) ** 2));
  return { slope, intercept: meanY - slope * meanX };
}

/** Each round times both samplers at every count of calls, in a shuffled order. The first only warms up. */
export async function* timeSweep(
  calls: number[],
  wanted: number,
  run: (sampler: Rival, calls: number, round: number) => Promise<Timing>,
): Experiment<SweepRound[]> {
  const random = seededRandom(0);
  const rounds: SweepRound[] = [];
  for (let attempt = 0; rounds.length < wanted; attempt++) {
    assertTimerWorks(attempt, rounds.length);
    const order = RIVALS.flatMap((sampler) => calls.map((_, at) => ({ sampler, at })));
    const round: SweepRound = forRivals(() => []);
    for (const { sampler, at } of shuffled(order, random)) {
      round[sampler][at] = (await run(sampler, calls[at], attempt)).milliseconds;
    }
    if (attempt > 0 && RIVALS.every((sampler) => round[sampler].every((time) => time > 0)))
      rounds.push(round);
    yield rounds.length / wanted;
  }
  return rounds;
}

/** Fits a line to each round by itself. Rounds are independent, so their spread gives the intervals. */
export function summariseSweep(calls: number[], rounds: SweepRound[]): Sweep {
  const lines = forRivals((sampler) => rounds.map((round) => fitLine(calls, round[sampler])));
  const logSlope = ({ slope }: Line) => Math.log(Math.max(slope, LEAST_SLOPE));
  const log = centerInterval(lines.heitz.map((line, i) => logSlope(line) - logSlope(lines.caps[i])));
  const curves = forRivals((sampler) => ({
    times: calls.map((_, at) => centerInterval(rounds.map((round) => round[sampler][at]))),
    slope: centerInterval(lines[sampler].map(({ slope }) => slope)),
    intercept: centerInterval(lines[sampler].map(({ intercept }) => intercept)),
  }));
  return { ratio: Math.exp(log.estimate), low: Math.exp(log.low), high: Math.exp(log.high), calls, curves };
}

import { DeviceError } from '../core/errors.ts';
import { seededRandom, shuffled } from '../core/random.ts';
import { median, middleMean } from './statistics/summary.ts';
import { LEAST_VALUES, trimmedMean } from './statistics/trimmed-mean.ts';

/** Not measured: fewer would give up on a passing stall, and more would wait long on a broken timer. */
const MAX_VOID_ROUNDS = 20;

/** Builds are added until every interval is within ± this. A choice: a narrower one costs more compilations. */
const NARROW = 0.035;

/** Twice the relative standard deviation of a log ratio, as measured across browsers on llvmpipe. */
const USUAL_DRIFT = 0.025;

/** Drift does not grow with the ratio for ever: this is twice the largest standard deviation seen, at any ratio. */
const MOST_DRIFT = 0.032;

export const SIDES = ['a', 'b'] as const;

export const TIMER_NAMES = { gpu: 'GPU timer', wall: 'wall clock' };

export type Side = (typeof SIDES)[number];

/** A's time over B's, with its 95% interval. */
export interface Ratio {
  ratio: number;
  low: number;
  high: number;
}

export interface TimingPlan {
  /** The least and the most of each contender, from 6 to 12. */
  builds: [least: number, most: number];
  /** On each build. */
  rounds: number;
  /** The fraction by which a log ratio drifts with the machine's state. All builds share it, so their spread hides it. */
  drift?: number;
  /** For a plan that reuses one build: the relative margin to add for the builds that it never makes. */
  buildSpread?: number;
}

/** Does a contender's work once, with that build of it, and resolves to its time. A round's work is the same for all. */
export type TimedRun<Name> = (name: Name, build: number, round: number) => Promise<number> | number;

/** Gives up on a timer that voids more rounds than it counts. */
export function assertTimerWorks(attempts: number, counted: number): void {
  if (attempts <= 2 * counted + MAX_VOID_ROUNDS) return;
  throw new DeviceError('The timer gives no usable readings. Close other programs that draw, and try again.');
}

/**
 * Times contenders against each other. Two builds of one source differ by a percent or two for as long as they
 * live, which no number of rounds averages away. So each is built several times, and intervals are across builds.
 * A round runs them in a shuffled order and back again, ABBA, so that neither drift nor a place in the order favours one.
 */
export class PairedTiming<Name> {
  readonly #names: readonly Name[];
  readonly #run: TimedRun<Name>;
  readonly #plan: TimingPlan;
  readonly #clockStep: number;
  readonly #random: () => number;
  /** Each half of a round, in which every contender ran once. */
  readonly #laps: Map<Name, number>[] = [];
  #attempts = 0;

  constructor(
    names: readonly Name[],
    run: TimedRun<Name>,
    { clockStep = 0, seed = 0, ...plan }: TimingPlan & { clockStep?: number; seed?: number },
  ) {
    this.#names = names;
    this.#run = run;
    this.#plan = plan;
    this.#clockStep = clockStep;
    this.#random = seededRandom(seed);
  }

  /** How many rounds count so far. */
  get rounds(): number {
    return this.#laps.length / 2;
  }

  /** How many builds of each contender have had all their rounds. */
  get builds(): number {
    return Math.floor(this.rounds / this.#plan.rounds);
  }

  get isDone(): boolean {
    const [least, most] = this.#plan.builds;
    if (this.builds < least) return false;
    const [first, ...others] = this.#names;
    const isNarrow = ({ ratio, high }: Ratio) => high <= ratio * (1 + NARROW);
    return this.builds >= most || others.every((other) => isNarrow(this.ratio(other, first)!));
  }

  /** It nears 1 more slowly if more builds are needed. */
  get progress(): number {
    if (this.isDone) return 1;
    return this.rounds / (this.#plan.rounds * Math.max(this.#plan.builds[0], this.builds + 1));
  }

  /** Known from the sixth build on. */
  ratio(a: Name, b: Name): Ratio | undefined {
    const { builds } = this;
    if (builds < LEAST_VALUES) return undefined;
    const lapsPerBuild = 2 * this.#plan.rounds;
    const logs = Array.from({ length: builds }, (_, build) => {
      const laps = this.#laps.slice(build * lapsPerBuild, (build + 1) * lapsPerBuild);
      return middleMean(laps.map((lap) => Math.log(lap.get(a)! / lap.get(b)!)));
    });
    const { center, margin: spread } = trimmedMean(logs);
    // A steady device can read the same on a coarse clock every time, which hides up to half a step between the two.
    const rounding = this.#clockStep / 2 / Math.min(this.medianTime(a), this.medianTime(b));
    const drift = Math.min((this.#plan.drift ?? USUAL_DRIFT) * Math.abs(center), MOST_DRIFT);
    const margin = Math.hypot(spread, rounding, drift, this.#plan.buildSpread ?? 0);
    return { ratio: Math.exp(center), low: Math.exp(center - margin), high: Math.exp(center + margin) };
  }

  /** Every run that counted. */
  times(name: Name): number[] {
    return this.#laps.map((lap) => lap.get(name)!);
  }

  medianTime(name: Name): number {
    return median(this.times(name));
  }

  /** A round in which the timer fails, with NaN or zero, does not count. */
  async runRound(): Promise<void> {
    const round = this.#attempts++;
    const order = shuffled(this.#names, this.#random);
    const laps = [order, order.toReversed()].map((names) => new Map(names.map((name) => [name, NaN])));
    for (const lap of laps)
      for (const name of lap.keys()) lap.set(name, await this.#run(name, this.builds, round));
    if (laps.every((lap) => [...lap.values()].every((time) => time > 0))) this.#laps.push(...laps);
    else assertTimerWorks(this.#attempts, this.rounds);
  }
}

export function holdsOne({ low, high }: Ratio): boolean {
  return low <= 1 && 1 <= high;
}

export const describeInterval = ({ low, high }: Ratio, decimals: number) =>
  `(95% interval ${low.toFixed(decimals)} to ${high.toFixed(decimals)})`;

/** "No measurable difference" unless the interval leaves out 1. */
export function describeRatio(found: Ratio, a: string, b: string): string {
  const claim = `${a} takes ${found.ratio.toFixed(3)} times as long as ${b} ${describeInterval(found, 3)}`;
  return holdsOne(found) ? `No measurable difference in time: ${claim}.` : `${claim}.`;
}

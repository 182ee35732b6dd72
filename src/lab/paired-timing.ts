import { DeviceError } from '../core/errors.ts';
import { deriveSeed, seededRandom } from '../core/random.ts';
import { centerInterval, MIN_VALUES } from './statistics/signed-rank.ts';
import { median } from './statistics/summary.ts';

const MAX_VOID_ROUNDS = 20;
const HEAT_ROUNDS = 10;

export const SIDES = ['a', 'b'] as const;

export type Side = (typeof SIDES)[number];

/** A's time over B's, with its 95% interval. */
export interface Ratio {
  ratio: number;
  low: number;
  high: number;
}

/** Does a side's work once, and resolves to its time. Both sides of a round must do the same work. */
export type TimedRun = (side: Side, round: number) => Promise<number> | number;

/** Gives up on a timer that voids more rounds than it counts. */
export function assertTimerWorks(attempts: number, counted: number): void {
  if (attempts <= 2 * counted + MAX_VOID_ROUNDS) return;
  throw new DeviceError('The timer gives no usable readings. Close other programs that draw, and try again.');
}

/**
 * Times two pieces of work against each other. A round runs ABBA or BAAB, by the toss of a coin, so that
 * neither a drifting clock speed nor the place in the order can favour one side. The first round only warms up.
 */
export class PairedTiming {
  readonly times: Record<Side, number[]> = { a: [], b: [] };
  readonly #run: TimedRun;
  readonly #random: () => number;
  readonly #logRatios: number[] = [];
  #attempts = 0;

  constructor(run: TimedRun, seed = 0) {
    this.#run = run;
    this.#random = seededRandom(seed);
  }

  /** How many rounds count so far. */
  get rounds(): number {
    return this.#logRatios.length;
  }

  /** Known from the sixth round on. */
  get ratio(): Ratio | undefined {
    if (this.rounds < MIN_VALUES) return undefined;
    const { estimate, low, high } = centerInterval(this.#logRatios);
    return { ratio: Math.exp(estimate), low: Math.exp(low), high: Math.exp(high) };
  }

  medianTime(side: Side): number {
    return median(this.times[side]);
  }

  /** A round in which the timer fails, with NaN or zero, does not count. */
  async runRound(): Promise<void> {
    const round = this.#attempts++;
    const order: Side[] = this.#random() < 0.5 ? ['a', 'b', 'b', 'a'] : ['b', 'a', 'a', 'b'];
    const times: Record<Side, number[]> = { a: [], b: [] };
    for (const side of order) times[side].push(await this.#run(side, round));
    // A stall only ever adds time, so the quicker of two runs is the better estimate.
    const logRatio = Math.log(Math.min(...times.a) / Math.min(...times.b));
    if (Number.isFinite(logRatio) && round > 0) {
      this.#logRatios.push(logRatio);
      this.times.a.push(...times.a);
      this.times.b.push(...times.b);
    } else assertTimerWorks(this.#attempts, this.rounds);
  }
}

/**
 * Times A against B, each by the quicker of two twin programs. Now and then a compiled program is some
 * percent slower than its twin for as long as it lives, which no number of rounds would average away.
 */
export class TwinTiming {
  /** The heats only choose the twins. Counting their rounds here would favour a twin that won by luck. */
  readonly final: PairedTiming;
  readonly #heats: PairedTiming[];

  constructor(run: (side: Side, twin: number, round: number) => Promise<number> | number, seed: number) {
    this.#heats = SIDES.map(
      (side, index) =>
        new PairedTiming((twin, round) => run(side, SIDES.indexOf(twin), round), deriveSeed(seed, index)),
    );
    const quickerTwin = (side: Side) => (this.#heats[SIDES.indexOf(side)].ratio!.ratio > 1 ? 1 : 0);
    this.final = new PairedTiming((side, round) => run(side, quickerTwin(side), round), seed);
  }

  runRound(): Promise<void> {
    return (this.#heats.find(({ rounds }) => rounds < HEAT_ROUNDS) ?? this.final).runRound();
  }
}

export function holdsOne({ low, high }: Ratio): boolean {
  return low <= 1 && 1 <= high;
}

/** "No measurable difference" unless the interval leaves out 1. */
export function describeRatio(found: Ratio, a: string, b: string): string {
  const [ratio, low, high] = [found.ratio, found.low, found.high].map((value) => value.toFixed(3));
  const claim = `${a} takes ${ratio} times as long as ${b} (95% interval ${low} to ${high})`;
  return holdsOne(found) ? `No measurable difference in time: ${claim}.` : `${claim}.`;
}

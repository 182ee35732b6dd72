import { DeviceError } from '../core/errors.ts';
import { seededRandom } from '../core/random.ts';
import { centerInterval, MIN_VALUES } from './statistics/signed-rank.ts';
import { median } from './statistics/summary.ts';

const MAX_FAILED_ROUNDS = 20;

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
    // A stall only ever adds time, so the quicker of two runs is the truer.
    const logRatio = Math.log(Math.min(...times.a) / Math.min(...times.b));
    if (Number.isFinite(logRatio) && round > 0) {
      this.#logRatios.push(logRatio);
      this.times.a.push(...times.a);
      this.times.b.push(...times.b);
    } else if (this.#attempts > 2 * this.rounds + MAX_FAILED_ROUNDS) {
      throw new DeviceError(
        'The timer gives no usable readings. Close other programs that draw, and try again.',
      );
    }
  }
}

/** "No measurable difference" unless the interval leaves out 1. */
export function describeRatio({ ratio, low, high }: Ratio, a: string, b: string): string {
  const interval = `95% interval ${low.toFixed(3)} to ${high.toFixed(3)}`;
  const claim = `${a} takes ${ratio.toFixed(3)} times as long as ${b} (${interval})`;
  return low <= 1 && 1 <= high ? `No measurable difference in time: ${claim}.` : `${claim}.`;
}

import { clockStep } from '../core/clock.ts';

/** A run lasts at least this many steps of the clock, as far as a driver can be trusted to wait. */
const COARSE_CLOCK = { steps: 40, mostMilliseconds: 100 };

/** A run that reads as less still has about this much overhead. */
const LEAST_MILLISECONDS = 0.1;

/**
 * Grows an amount of work until a run lasts as long as `goalFor` asks, given the time of the least amount.
 * It yields after each amount that falls short. The last run has the amount returned.
 */
export async function* growRun(
  { least, most }: { least: number; most: number },
  goalFor: (leastMilliseconds: number) => number,
  run: (amount: number) => Promise<{ wallMilliseconds: number }>,
): AsyncGenerator<number, number, void> {
  const readable = Math.min(COARSE_CLOCK.steps * clockStep(), COARSE_CLOCK.mostMilliseconds);
  let goal: number | undefined;
  for (let amount = least; ; yield 0) {
    // The quickest of three, since a cold start or a stall would make too little work look long enough.
    const runs = [await run(amount), await run(amount), await run(amount)];
    const milliseconds = Math.min(...runs.map(({ wallMilliseconds }) => wallMilliseconds));
    if (Number.isNaN(milliseconds)) continue;
    goal ??= Math.max(goalFor(Math.max(milliseconds, LEAST_MILLISECONDS)), readable);
    if (milliseconds >= goal || amount === most) return amount;
    // Aims 15% past the goal, so that noise seldom costs another round, and at most quadruples, since short runs mislead.
    amount = Math.min(most, Math.ceil(amount * Math.min(4, (1.15 * goal) / milliseconds)));
  }
}

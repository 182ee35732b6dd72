/** A browser's finest. A run that reads as zero took about this long at most. */
const CLOCK_STEP_MILLISECONDS = 0.1;

/**
 * Grows an amount of work until a run lasts as long as `goalFor` asks, given the time of the least amount.
 * It yields after each amount that falls short. The last run has the amount returned.
 */
export async function* growRun(
  { least, most }: { least: number; most: number },
  goalFor: (leastMilliseconds: number) => number,
  run: (amount: number) => Promise<{ wallMilliseconds: number }>,
): AsyncGenerator<number, number, void> {
  let goal: number | undefined;
  for (let amount = least; ; yield 0) {
    // The quickest of three, since a cold start or a stall would make too little work look long enough.
    const runs = [await run(amount), await run(amount), await run(amount)];
    const milliseconds = Math.min(...runs.map(({ wallMilliseconds }) => wallMilliseconds));
    if (Number.isNaN(milliseconds)) continue;
    goal ??= goalFor(Math.max(milliseconds, CLOCK_STEP_MILLISECONDS));
    if (milliseconds >= goal || amount === most) return amount;
    amount = Math.min(most, Math.ceil(amount * Math.min(4, (1.15 * goal) / milliseconds)));
  }
}

const TICKS = 8;
/** Enough for the first whole tick of any clock, and an end for one that stands still. */
const MOST_READINGS = 5e6;
const MOST_MILLISECONDS = 10;

let step: number | undefined;

/** The step of `now`, in its own unit. A stall can only lengthen a tick, so this is the shortest of a few. */
export function measureStep(now: () => number): number {
  const ticks: number[] = [];
  const start = now();
  for (let [last, readings] = [start, 0]; readings < MOST_READINGS; readings++) {
    const time = now();
    if (time > last) ticks.push(time - last);
    last = time;
    if (ticks.length === TICKS || time - start > MOST_MILLISECONDS) break;
  }
  return ticks.length > 0 ? Math.min(...ticks) : 0;
}

/** Of `performance.now()`, in milliseconds: 1 in Firefox and Safari, unless the page is cross-origin isolated. */
export function clockStep(): number {
  return (step ??= measureStep(() => performance.now()));
}

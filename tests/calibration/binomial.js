/** The chance of `count` or more events in `trials` independent trials, each with chance `rate`. */
export function binomialTail(count, trials, rate) {
  let tail = 0;
  // In logarithms, since the first terms underflow for many trials.
  for (let events = 0, logTerm = trials * Math.log1p(-rate); events <= trials; events++) {
    if (events >= count) tail += Math.exp(logTerm);
    logTerm += Math.log(((trials - events) / (events + 1)) * (rate / (1 - rate)));
  }
  return tail;
}

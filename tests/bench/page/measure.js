export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { seconds: (performance.now() - start) / 1000, result };
}

/** The longest that `work` kept the page from answering, in seconds. */
export async function withLongestStall(work) {
  let [last, stall] = [performance.now(), 0];
  const beat = () => {
    stall = Math.max(stall, (performance.now() - last) / 1000);
    last = performance.now();
  };
  const timer = setInterval(beat, 5);
  const result = await work().finally(() => clearInterval(timer));
  beat();
  return { stall, result };
}

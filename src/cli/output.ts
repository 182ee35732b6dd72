const BAR_WIDTH = 24;
/** A log gets a line at most this often, where a terminal gets one line redrawn. */
const LOG_INTERVAL_SECONDS = 5;

export function formatDuration(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  const minutes = Math.floor(whole / 60);
  return minutes < 60
    ? `${minutes} min ${whole % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function progressLine(label: string, fraction: number, elapsedSeconds: number): string {
  const bar = '#'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  const percent = `${Math.floor(100 * fraction)}%`.padStart(4);
  const left =
    fraction > 0 && fraction < 1 ? `  ${formatDuration(elapsedSeconds * (1 / fraction - 1))} left` : '';
  return `${label} [${bar}] ${percent}${left}`;
}

/** Shows a progress bar on standard error while `work` runs, from its first report on. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: (fraction: number) => void) => Promise<T>,
): Promise<T> {
  const { stderr } = process;
  let start: number | undefined;
  let lastLogged = -Infinity;
  try {
    return await work((fraction) => {
      start ??= performance.now();
      const elapsed = (performance.now() - start) / 1000;
      const line = progressLine(label, fraction, elapsed);
      if (stderr.isTTY) {
        stderr.write(`\r${line}\x1b[K`);
      } else if (fraction === 1 || elapsed - lastLogged >= LOG_INTERVAL_SECONDS) {
        lastLogged = elapsed;
        stderr.write(`${line}\n`);
      }
    });
  } finally {
    if (stderr.isTTY && start !== undefined) stderr.write('\n');
  }
}

/** Warnings go to standard error, and either the object or the sentence to standard output. */
export function printResult<Result extends object>(
  result: Result & { warnings?: string[] },
  sentence: string,
  json = false,
): void {
  for (const warning of result.warnings ?? []) console.error(`warning: ${warning}`);
  console.log(json ? JSON.stringify(result) : sentence);
}

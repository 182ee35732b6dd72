import { InputError, messageOf } from '../core/errors.ts';

/** The command ran, and its verdict is not the one that was wanted. */
export const EXIT_VERDICT = 1;
export const EXIT_BAD_INPUT = 2;
const EXIT_FAILURE = 3;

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

/** Names come from files. A terminal would obey their control codes, and their marks that turn text round. */
export function printable(line: string): string {
  const escaped = (code: string) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return line.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, escaped);
}

const printableLines = (text: string) => text.split('\n').map(printable);

/** Later lines are indented, so that none can pass for a message of its own. */
export function printError(error: unknown): void {
  console.error(
    process.env.CAPLIGHT_DEBUG ? error : `error: ${printableLines(messageOf(error)).join('\n  ')}`,
  );
}

export function printWarnings(warnings: Iterable<string> = []): void {
  for (const warning of warnings) console.error(`warning: ${printable(warning)}`);
}

/** Warnings go to standard error, and either the object or the sentence to standard output. */
export function printResult<Result extends object>(
  result: Result & { warnings?: string[] },
  sentence: string,
  json = false,
): void {
  printWarnings(result.warnings);
  console.log(printableLines(json ? JSON.stringify(result) : sentence).join('\n'));
}

export const exitStatusOf = (error: unknown) => (error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAILURE);

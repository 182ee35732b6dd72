import type { BenchResults } from '../../../lab/bench/benchmark.ts';
import type { ViewContext } from '../view.ts';
import type { BenchSettings } from './settings.ts';

export interface LastRun {
  settings: BenchSettings;
  results: BenchResults;
  /** A lost context cut it short, so it goes on by itself. */
  isCutShort?: boolean;
}

/** A minute's results should outlast a look at another view, and a lost context. */
const LAST_RUNS = new Map<string, LastRun>();

/** A context can come back on another device, whose times must not be mixed with the first one's. */
const deviceKey = ({ session }: ViewContext) => `${session.device.name} ${session.timer.kind}`;

export const lastRun = (context: ViewContext) => LAST_RUNS.get(deviceKey(context));

export function keepRun(context: ViewContext, run: LastRun): void {
  LAST_RUNS.set(deviceKey(context), run);
}

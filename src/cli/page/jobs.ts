import type { Host } from './host.ts';
import { bench } from './jobs/bench.ts';
import { check } from './jobs/check.ts';
import { compare } from './jobs/compare.ts';
import { info } from './jobs/info.ts';
import { render } from './jobs/render.ts';

/** Everything that `Headless.run` can call. Requests and results are plain data. */
export const JOBS = { render, compare, bench, check, info } satisfies Record<
  string,
  (request: never, host: Host) => Promise<unknown>
>;

export type JobName = keyof typeof JOBS;
export type JobRequest<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

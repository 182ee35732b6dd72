import { toOutcome } from '../../core/outcome.ts';
import { createHost, type HostBindings, type PageBindings } from './host.ts';
import { JOBS, type JobName } from './jobs.ts';

const bindings = globalThis as unknown as HostBindings & PageBindings;

bindings.caplightRun = (job, request) =>
  toOutcome<unknown>(() => JOBS[job as JobName](request as never, createHost(bindings)));

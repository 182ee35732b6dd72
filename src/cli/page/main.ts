import { toOutcome } from '../../core/outcome.ts';
import { createHost } from './host.ts';
import { JOBS, type JobName } from './jobs.ts';
import type { HostBindings, PageBindings } from './protocol.ts';

const bindings = globalThis as unknown as HostBindings & PageBindings;

bindings.caplightRun = (job, request) =>
  toOutcome<unknown>(() => JOBS[job as JobName](request as never, createHost(bindings)));

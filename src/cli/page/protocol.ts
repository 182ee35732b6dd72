import type { Outcome } from '../../core/outcome.ts';

/** Names bytes that a job sent to Node, where `Headless.take` hands them over. */
export interface Upload {
  uploadId: string;
}

/** Globals that Node gives the page. */
export interface HostBindings {
  /** Reads a file and returns a URL that serves it once. */
  caplightOpenFile(path: string): Promise<Outcome<string>>;
  caplightProgress(fraction: number): Promise<void>;
}

/** Globals that the page gives Node. */
export interface PageBindings {
  caplightRun(job: string, request: unknown): Promise<Outcome<unknown>>;
}

import { DeviceError, InputError, messageOf } from '../../core/errors.ts';

/** What crosses between Node and the headless page. Errors cross as values, since a throw loses its class. */
export type Outcome<T> = { value: T } | { error: { name: string; message: string; stack?: string } };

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

export async function toOutcome<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    const { name, stack } = error instanceof Error ? error : new Error();
    return { error: { name, message: messageOf(error), stack } };
  }
}

export function fromOutcome<T>(outcome: Outcome<T>): T {
  if ('value' in outcome) return outcome.value;
  const { name, message, stack } = outcome.error;
  const ErrorClass = name === 'InputError' ? InputError : name === 'DeviceError' ? DeviceError : Error;
  throw Object.assign(new ErrorClass(message), { stack });
}

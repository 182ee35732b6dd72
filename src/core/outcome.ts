import { DeviceError, InputError, messageOf } from './errors.ts';

/** A result on its way to another thread or process. Errors cross as values, since a throw loses its class. */
export type Outcome<T> = { value: T } | { error: { name: string; message: string; stack?: string } };

export async function toOutcome<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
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

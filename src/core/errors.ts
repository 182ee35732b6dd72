/** A fault in what the user supplied. Its message names the file and the cause, and is shown as it stands. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The browser or the graphics device cannot do what was asked. Its message says what to do about it. */
export class DeviceError extends Error {
  override name = 'DeviceError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** An error's message and then `outcome`, with one full stop each, however the message ends. */
export function withOutcome(error: Error, outcome: string): string {
  return `${error.message.replace(/\.$/, '')}. ${outcome}.`;
}

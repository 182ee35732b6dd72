/** A fault in what the user supplied. Its message names the file and the cause, and is shown as it stands. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The browser or the graphics device cannot do what was asked. Its message says what to do about it. */
export class DeviceError extends Error {
  override name = 'DeviceError';
}

/** How Chromium, Firefox, Safari and Vite tell that a script or its styles did not arrive. */
const LOST_CHUNK = /dynamically imported module|Importing a module script failed|Unable to preload CSS/;
const RELOAD = 'A part of Caplight could not be downloaded. Check the connection, then reload the page.';

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return LOST_CHUNK.test(message) ? RELOAD : message;
}

/** An error's message and then `outcome`, with one full stop each, however the message ends. */
export function withOutcome(error: Error, outcome: string): string {
  return `${error.message.replace(/\.$/, '')}. ${outcome}.`;
}

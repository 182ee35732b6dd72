import { DeviceError } from '../core/errors.ts';

/** The browser took the context away, and every texture and program with it. Only a new Device can go on. */
export class ContextLostError extends DeviceError {
  constructor() {
    super('The browser reset the graphics device. Try again once it is back.');
  }
}

/** What programs and targets need of their Device. */
export interface Context {
  readonly gl: WebGL2RenderingContext;
  assertAlive(): void;
}

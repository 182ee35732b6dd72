import { keptInTab } from '../state/tab-storage.ts';

/** The editor's text, while it differs from the GLSL that is applied. It is never compiled or run unasked. */
export const draft = keptInTab<string>('sampler draft');

/** What the last link brought, whether it was run or not. */
export const linkGlsl = keptInTab<string>('GLSL of the link');

// Built as dist/cli/index.js, for the launcher and the project's scripts.
export { SAMPLERS } from '../core/samplers.ts';
export { canUseApt, installWithApt, missingAptPackages } from './browser/apt.ts';
export { BACKENDS } from './browser/backends.ts';
export { findOnPath } from './browser/find.ts';
export { ensureBrowser, MESA_PACKAGES } from './browser/install.ts';
export { launchBrowser } from './browser/launch.ts';
export { withHeadless, withHeadlessPage } from './headless.ts';
export { createProgram, main } from './main.ts';
export { toPictureRequest, toSampler } from './options.ts';

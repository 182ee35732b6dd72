// The library's public face. Whatever is named here must keep working.
export { DeviceError, InputError } from './core/errors.ts';
export { check, compare, diff } from './library/lab.ts';
export { loadScene, loadSky } from './library/load.ts';
export { createRenderer } from './library/renderer.ts';
export type * from './library/types.ts';

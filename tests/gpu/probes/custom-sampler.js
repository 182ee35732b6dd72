import { validateSampler } from '../../../src/render/sampler-shader.ts';
import { device } from './device.js';

export function compileError(glsl) {
  return validateSampler(device, { name: 'mine.glsl', glsl }).catch(
    ({ name, message }) => `${name}: ${message}`,
  );
}

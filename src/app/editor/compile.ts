import { DeviceError, InputError } from '../../core/errors.ts';
import { validateSampler } from '../../render/sampler-shader.ts';
import type { Engine } from '../engine/engine.ts';
import { chosenSampler, MAX_GLSL_LENGTH } from '../state/sampler-choice.ts';

/** The gate before `settings.customGlsl`. Rejects with a SamplerError if the compiler does. */
export function compileGlsl(engine: Engine, customGlsl: string): Promise<void> {
  return engine.loop.exclusive(async () => {
    if (customGlsl.length > MAX_GLSL_LENGTH) {
      throw new InputError(`The GLSL is longer than the ${MAX_GLSL_LENGTH} characters that a link can hold.`);
    }
    if (!engine.session) throw new DeviceError('There is no graphics device to compile it on.');
    await validateSampler(engine.session.device, chosenSampler({ customGlsl }, 'custom'));
  });
}

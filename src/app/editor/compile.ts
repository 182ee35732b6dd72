import { DeviceError, InputError } from '../../core/errors.ts';
import { validateSampler } from '../../render/sampler-program.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import { chosenSampler, MAX_GLSL_LENGTH } from '../state/sampler-choice.ts';

/** The gate before `settings.customGlsl`. Rejects with a SamplerError if the compiler does. */
export function compileGlsl(loop: PageLoop, customGlsl: string): Promise<void> {
  return loop.engine.exclusive(async () => {
    if (customGlsl.length > MAX_GLSL_LENGTH) {
      throw new InputError(`The GLSL is longer than the ${MAX_GLSL_LENGTH} characters that a link can hold.`);
    }
    if (!loop.engine.session) throw new DeviceError('There is no graphics device to compile it on.');
    await validateSampler(loop.engine.session.device, chosenSampler({ customGlsl }, 'custom'));
  });
}

import { LAYOUT_DEFINES } from '../accel/layout.ts';
import type { Device } from '../gpu/device.ts';
import { ShaderError } from '../gpu/link.ts';
import type { Program } from '../gpu/programs.ts';
import { glslFile, shaderSource, type ShaderOptions } from '../gpu/shader-source.ts';
import type { CustomSampler, SamplerName } from '../core/samplers.ts';
import { MAX_LOOP_ROUNDS, SamplerError, USER_PREFIX, USER_SOURCE } from '../sampler/custom-source.ts';
import type { CustomSource, GlslProblem } from '../sampler/custom-source.ts';

/** The source of a pass, with `sampler` behind `#include "sampler"` and the tables' layout defined. */
export function samplerShader(
  entry: string,
  sampler: SamplerName | CustomSource,
  options: ShaderOptions = {},
): string {
  const defines = { ...LAYOUT_DEFINES, ...options.defines };
  const source = typeof sampler === 'string' ? glslFile(`samplers/${sampler}.glsl`) : sampler.glsl;
  return shaderSource(entry, { defines, includes: { sampler: source, ...options.includes } });
}

/** Compiles a pass around a translation of `sampler`. A fault in the user's text is a SamplerError. */
export async function customProgram(
  device: Device,
  entry: string,
  sampler: CustomSampler,
  source: CustomSource,
  options?: ShaderOptions,
): Promise<Program> {
  try {
    return await device.program(samplerShader(entry, source, options));
  } catch (error) {
    throw error instanceof ShaderError ? new SamplerError(sampler, problemsOf(error, sampler)) : error;
  }
}

/** The checking passes write minus the line of a loop that did not end into each texel's last number. */
export function assertLoopsEnd(sampler: CustomSampler, texels: Float32Array): void {
  for (let at = 3; at < texels.length; at += 4) {
    if (texels[at] < 0) {
      const message = `this loop never ends for some inputs, or takes more than ${MAX_LOOP_ROUNDS} rounds`;
      throw new SamplerError(sampler, [{ line: -texels[at], message }]);
    }
  }
}

function problemsOf({ diagnostics }: ShaderError, { glsl }: CustomSampler): GlslProblem[] {
  const lastLine = glsl.trimEnd().split(/\r\n?|\n/).length;
  const all = diagnostics.map((text) => {
    const [, source, line, message] = /^ERROR: (?:(\d+):(\d+): )?(.*)/.exec(text)!;
    return { source: Number(source), line: Number(line), message: message.replaceAll(USER_PREFIX, '') };
  });
  const located = all.filter(({ source }) => source === USER_SOURCE);
  if (located.length > 0)
    return located.map(({ line, message }) => ({ line: Math.min(line, lastLine), message }));
  return all.length > 0 ? all.map(({ message }) => ({ message })) : [{ message: 'it does not compile' }];
}

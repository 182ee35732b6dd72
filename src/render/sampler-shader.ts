import { LAYOUT_DEFINES } from '../accel/layout.ts';
import type { Device } from '../gpu/device.ts';
import { ShaderError } from '../gpu/link.ts';
import type { Program } from '../gpu/programs.ts';
import { glslFile, shaderSource, type ShaderOptions } from '../gpu/shader-source.ts';
import type { CustomSampler, Sampler, SamplerName } from '../core/samplers.ts';
import {
  SamplerError,
  USER_PREFIX,
  USER_SOURCE,
  type CustomSource,
  type GlslProblem,
} from '../sampler/custom-source.ts';

export { SamplerError, type GlslProblem };

const MAX_REMEMBERED = 8;
const translations = new Map<string, CustomSource>();

/** A user's GLSL or HLSL as GLSL ES. Rejects with a SamplerError. */
export async function readCustomSampler(sampler: CustomSampler): Promise<CustomSource> {
  const { translateSampler } = await import('../sampler/index.ts');
  const source = translations.get(sampler.glsl) ?? translateSampler(sampler);
  if (translations.size >= MAX_REMEMBERED) translations.clear();
  translations.set(sampler.glsl, source);
  return source;
}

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

/** Compiles a pass around `sampler`. A fault in a user's GLSL is a SamplerError. */
export async function samplerProgram(
  device: Device,
  entry: string,
  sampler: Sampler,
  options?: ShaderOptions,
): Promise<Program> {
  await validateSampler(device, sampler);
  const source = typeof sampler === 'string' ? sampler : await readCustomSampler(sampler);
  return device.program(samplerShader(entry, source, options));
}

/** Rejects with a SamplerError if `sampler` is GLSL that does not compile. */
export async function validateSampler(device: Device, sampler: Sampler): Promise<void> {
  if (typeof sampler === 'string') return;
  try {
    await device.program(samplerShader('passes/try-sampler.glsl', await readCustomSampler(sampler)));
  } catch (error) {
    throw error instanceof ShaderError ? new SamplerError(sampler, problemsOf(error, sampler)) : error;
  }
}

function problemsOf({ diagnostics }: ShaderError, { glsl }: CustomSampler): GlslProblem[] {
  const lastLine = glsl.trimEnd().split(/\r\n?|\n/).length;
  const all = diagnostics.map((text) => {
    const [, source, line, message] = /^ERROR: (?:(\d+):(\d+): )?(.*)/.exec(text)!;
    return {
      isOurs: source === '0',
      source: Number(source),
      line: Number(line),
      message: message.replaceAll(USER_PREFIX, ''),
    };
  });
  const located = all.filter(({ source }) => source === USER_SOURCE);
  if (located.length > 0)
    return located.map(({ line, message }) => ({ line: Math.min(line, lastLine), message }));

  // Our lines fail only if theirs leave something open, or lack the function that ours call.
  if (all.some(({ isOurs, message }) => isOurs && /'out'|syntax error|unexpected end/i.test(message))) {
    return [{ line: lastLine, message: 'the text ends inside a function, a statement or a comment' }];
  }
  if (all.some(({ isOurs }) => isOurs)) {
    return [{ message: 'it must define vec3 sampleVisibleHemisphere(vec2 u, vec3 v)' }];
  }
  return all.length > 0 ? all.map(({ message }) => ({ message })) : [{ message: 'it does not compile' }];
}

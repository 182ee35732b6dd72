import { LAYOUT_DEFINES } from '../accel/layout.ts';
import { glslFile, shaderSource, type ShaderOptions } from '../gpu/shader-source.ts';
import type { SamplerName } from './samplers.ts';

/** The source of a pass, with `sampler` behind `#include "sampler"` and the tables' layout defined. */
export function samplerShader(entry: string, sampler: SamplerName, options: ShaderOptions = {}): string {
  return shaderSource(entry, {
    defines: { ...LAYOUT_DEFINES, ...options.defines },
    includes: { sampler: glslFile(`samplers/${sampler}.glsl`), ...options.includes },
  });
}

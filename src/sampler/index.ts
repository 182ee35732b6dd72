// Translates a user's GLSL or HLSL into GLSL ES.
//
// The parser is our own. @shaderfrog/glsl-parser reads no HLSL (casts, attributes, default arguments) and infers
// no types, and real compilers built for the web weigh megabytes and refuse a file for a function that is never called.
// One grammar takes both languages. Valid GLSL ES keeps every operation and its order, and so its bits.
import type { CustomSampler } from '../core/samplers.ts';
import { SamplerError, USER_PREFIX, type CustomSource } from './custom-source.ts';
import { callOf, defines, DENSITY, findSampler, refuseStrayDensity } from './entries.ts';
import { LIBRARY } from './library.ts';
import { Fault } from './tokens.ts';
import { Unit, type Output } from './unit.ts';

function translate(source: string): CustomSource {
  const output: Output = { declarations: [], setUp: [] };
  const unit = new Unit(source, USER_PREFIX, output, new Unit(LIBRARY, 'library_x', output));
  const statesDensity = defines(unit, DENSITY);
  const entries = [findSampler(unit), ...(statesDensity ? [DENSITY] : [])];
  const calls = entries.map((entry) => callOf(unit, entry));
  if (!statesDensity) refuseStrayDensity(unit);

  const ours = entries.map(({ result, ours, flag }, i) => {
    const body = `${output.setUp.join('')}\n#line 1 0\nreturn ${calls[i]};`;
    return `${flag ? `#define ${flag}\n` : ''}${result} ${ours} {${body}\n}`;
  });
  const glsl = [...output.declarations, '\n#line 1 0\n', ours.join('\n')].join('');
  return { glsl, statesDensity, callsInverse: /\ba(cos|sin|tan)\(/.test(glsl) };
}

/** Throws a SamplerError. The compiler may still find faults in the result, at the user's lines. */
export function translateSampler(sampler: CustomSampler): CustomSource {
  try {
    return translate(sampler.glsl);
  } catch (error) {
    const fault = error instanceof RangeError ? new Fault('it is nested too deeply') : error;
    if (!(fault instanceof Fault)) throw error;
    const { line, message, suggestion } = fault;
    throw new SamplerError(sampler, [{ line, message: message.replaceAll(USER_PREFIX, ''), suggestion }]);
  }
}

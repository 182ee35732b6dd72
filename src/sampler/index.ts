// Translates a user's GLSL, HLSL or WGSL into GLSL ES.
//
// The parser of the first two is our own. @shaderfrog/glsl-parser reads no HLSL (casts, attributes, default arguments)
// and infers no types, and real compilers built for the web weigh megabytes and refuse a file for a function that is
// never called. Valid GLSL ES keeps every operation and its order, and so its bits. wesl parses WGSL.
import type { CustomSampler } from '../core/samplers.ts';
import { adapterOf } from './adapter.ts';
import { LOBE_FUNCTIONS, MAX_LOOP_ROUNDS, SamplerError, USER_PREFIX } from './custom-source.ts';
import type { Adaptation, Adapter, CustomSource, LobeFunction } from './custom-source.ts';
import { callOf, findFunction, findSampler, isIsotropic, refuseStrayDensity } from './entries.ts';
import { LIBRARY } from './library.ts';
import { Fault } from './tokens.ts';
import { Unit, type Output } from './unit.ts';
import { isWgsl, withWgslTypes } from './wgsl.ts';

const LOOP_GUARD = `#define MAX_LOOP_ROUNDS ${MAX_LOOP_ROUNDS}\n#include "bsdf/loop-guard.glsl"\n`;

function translate(unit: Unit, output: Output, wanted: readonly LobeFunction[]): CustomSource {
  const [sampler, density] = [findSampler(unit), findFunction(unit, 'normalPdf')];
  const lobe = LOBE_FUNCTIONS.flatMap((name) => findFunction(unit, name) ?? []);
  const drawing = density ? [sampler, density] : [sampler];
  const entries = [...drawing, ...lobe.filter(({ name }) => wanted.includes(name as LobeFunction))];
  const calls = entries.map((entry) => callOf(unit, entry));
  if (!density) refuseStrayDensity(unit);

  const hasLoops = output.declarations.some((code) => code.includes('isEndless('));
  const setUp = (hasLoops ? 'loopRounds = 0;' : '') + output.setUp.join('');
  const ours = entries.map(
    ({ ours, flags }, i) =>
      `${flags.map((flag) => `#define ${flag}\n`).join('')}${ours} {${setUp}\n#line 1 0\nreturn ${calls[i]};\n}\n`,
  );
  const parts = [hasLoops ? LOOP_GUARD : '', ...output.declarations, '\n#line 1 0\n', ...ours];
  const glsl = `${parts.join('')}#include "bsdf/user-sampler.glsl"\n`;
  const names = [...new Set(unit.functions.map(({ name }) => name))];
  return {
    glsl,
    entry: sampler.name,
    density: density?.name,
    statesDensity: !!density,
    callsInverse: /\ba(cos|sin|tan)\(/.test(glsl),
    hasLoops,
    isIsotropic: drawing.some(isIsotropic),
    isInWorld: sampler.flags.includes('SAMPLES_IN_WORLD'),
    returnsDensity: sampler.flags.includes('RETURNS_DENSITY'),
    returnsReflection: sampler.flags.includes('SAMPLES_REFLECTION'),
    lobe: lobe.map((own) => ({
      name: own.name as LobeFunction,
      isIsotropic: isIsotropic(own),
      calls: unit.callsOf(own.name),
    })),
    used: names.filter((name) => unit.isCalled(name)),
    unused: names.filter((name) => !unit.isCalled(name)),
  };
}

/** Throws a SamplerError. */
function withUnit<Result>(sampler: CustomSampler, use: (unit: Unit, output: Output) => Result): Result {
  try {
    const output: Output = { declarations: [], setUp: [] };
    return use(new Unit(sampler.glsl, USER_PREFIX, output, new Unit(LIBRARY, 'library_x', output)), output);
  } catch (error) {
    const fault = error instanceof RangeError ? new Fault('it is nested too deeply') : error;
    if (!(fault instanceof Fault)) throw error;
    const { line, adapter } = fault;
    const message = fault.message.replaceAll(USER_PREFIX, '');
    throw new SamplerError(sampler, [
      { line, adapter, message: isWgsl(sampler.glsl) ? withWgslTypes(message) : message },
    ]);
  }
}

/**
 * Translates the sampler, its density, and those functions of `lobe` that the text defines.
 * The compiler may still find faults in the result, at the user's lines.
 */
export function translateSampler(sampler: CustomSampler, lobe: readonly LobeFunction[] = []): CustomSource {
  return withUnit(sampler, (unit, output) => translate(unit, output, lobe));
}

/** The adapter of the user's own choice. */
export function adaptSampler(sampler: CustomSampler, chosen: Partial<Adaptation>): Adapter {
  return withUnit(sampler, (unit) => {
    const adapter = adapterOf(unit, chosen);
    if (!adapter) throw new Fault('none of its functions looks like a sampler, so name one');
    return adapter;
  });
}

/** The text with that adapter as its entry. */
export function withAdapter(sampler: CustomSampler, chosen: Partial<Adaptation>) {
  const { lines } = adaptSampler(sampler, chosen);
  const adapted = { ...sampler, glsl: `${sampler.glsl}\n${lines}` };
  const { entry } = translateSampler(adapted);
  if (!lines.split('\n')[0].includes(` ${entry}(`))
    throw new SamplerError(sampler, [
      { message: `its ${entry} would be tested in place of an adapter, so rename that` },
    ]);
  return { sampler: adapted, lines };
}

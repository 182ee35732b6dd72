// Writes the lines that make an entry of a function with another signature. They say whatever they fix or leave out.
import { RESULTS, ROLES, type Adaptation, type Adapter, type Role } from './custom-source.ts';
import type { Parameter } from './declarations.ts';
import { bodyOf, guessAdaptation, isWidth, likelihood } from './roles.ts';
import { Fault } from './tokens.ts';
import { builtInType, isScalar, spell, type Type } from './types.ts';
import type { Language, Overload, Unit } from './unit.ts';
import { withWgslTypes } from './wgsl.ts';

const FRAME_ROLES: Role[] = ['tangent', 'bitangent', 'frame', 'inverse-frame'];

/** The few forms that differ between the languages. Types are given as in GLSL. */
function syntaxOf(language: Language) {
  const isWgsl = language === 'wgsl';
  const type = (own: string | Type) => {
    const spelled = spell(typeof own === 'string' ? builtInType(own)! : own, language !== 'glsl');
    return isWgsl ? withWgslTypes(spelled) : spelled;
  };
  const typed = (own: string, name: string) => (isWgsl ? `${name}: ${own}` : `${own} ${name}`);
  return {
    type,
    variable: (own: string, name: string, value = '') =>
      `${isWgsl ? 'var ' : ''}${typed(own, name)}${value && ` = ${value}`};`,
    reference: (name: string) => (isWgsl ? `&${name}` : name),
    filled: (own: string) => (language === 'hlsl' ? `(${own})1` : `${own}(1)`),
    function(result: string, name: string, parameters: string[], lines: string[]) {
      const list = parameters.map((text) => typed(type(text.split(' ')[0]), text.split(' ')[1])).join(', ');
      const head = isWgsl ? `fn ${name}(${list}) -> ${type(result)}` : `${type(result)} ${name}(${list})`;
      return `${head} {\n${lines.map((line) => `  ${line}\n`).join('')}}`;
    },
  };
}

function writeAdapter(overload: Overload, { name, roles, gives }: Adaptation, language: Language): string {
  const { type, variable, reference, filled, ...syntax } = syntaxOf(language);
  const { parameters } = overload;
  const [vec2, vec3, vec4] = ['vec2', 'vec3', 'vec4'].map(type);
  const widths = parameters.filter((_, i) => isWidth(roles[i]));
  const hasTangent = roles.some((role) => FRAME_ROLES.includes(role));
  const isInWorld = hasTangent || roles.includes('normal');
  const hasTwoWidths = widths.length > 1 || widths.some((width) => !isScalar(width.type));
  const isIsotropic = !hasTwoWidths || (isInWorld && !hasTangent);
  if (widths.length === 0 && isInWorld)
    throw new Fault(`'${name}' : a sampler in world space must take a roughness`);
  // Both methods add 1 to the view's height.
  const raises = (axis: string) => new RegExp(`\\b1\\S* \\+ \\w+ \\. ${axis}\\b`).test(bodyOf(overload));
  const up = raises('y') && !raises('z') && !isInWorld ? '.xzy' : '';

  const meanings = parameters.flatMap((own, i) =>
    roles[i] === 'none' ? [] : [`// ${own.name}: ${ROLES[roles[i]]}`],
  );
  const lines = [...meanings, `// It gives ${RESULTS[gives]}.`, ...(up ? ['// It seems to have y up.'] : [])];
  if (hasTwoWidths && isIsotropic) lines.push('// It takes no tangent, so both widths are the same.');
  if (hasTangent) lines.push(variable(vec3, 'b', 'cross(n, t)'));

  const argument = ({ name, type: own, written, direction, fallback }: Parameter, i: number): string => {
    const place = roles.slice(0, i).filter((role) => role === roles[i]).length;
    const size = own.kind === 'vector' ? own.size : 0;
    const spelled = own.kind === 'struct' ? written : type(own);
    const local = (value?: string) => {
      lines.push(variable(spelled, `${name}Arg`, value));
      return reference(`${name}Arg`);
    };
    const given = (value: string) => (direction === 'in' ? value : local(value));
    const twice = size === 2 ? `${vec2}(alpha, alpha)` : 'alpha';
    const alpha = isIsotropic ? twice : size === 2 ? 'alpha' : `alpha.${'xy'[place % 2]}`;
    const values: Partial<Record<Role, string>> = {
      view: `wi${up}`,
      ray: `-wi${up}`,
      'local-view': hasTangent ? `${vec3}(dot(wi, t), dot(wi, b), dot(wi, n))` : 'wi',
      alpha,
      alpha2: `${alpha} * ${alpha}`,
      roughness: `sqrt(${alpha})`,
      normal: 'n',
      tangent: 't',
      bitangent: 'b',
      frame: `${spelled}(t, b, n)`,
      'inverse-frame': `transpose(${spelled}(t, b, n))`,
    };
    if (values[roles[i]]) return given(values[roles[i]]!);
    if (roles[i] === 'random') {
      if (/disk/i.test(name)) return given(`sqrt(u.x) * ${vec2}(cos(2.0 * PI * u.y), sin(2.0 * PI * u.y))`);
      if (size * (place + 1) > 2)
        lines.push(`// There are two random numbers, so the rest of ${name} is fixed at 0.5.`);
      const numbers = Array.from(
        { length: size },
        (_, at) => ['u.x', 'u.y'][size * place + at] ?? '0.5',
      ).join(', ');
      return given(size === 1 ? numbers : numbers === 'u.x, u.y' ? 'u' : `${spelled}(${numbers})`);
    }
    if (roles[i] !== 'none') return local();
    const isDefault = fallback && roles.slice(i).every((role) => role === 'none');
    const fixed = spelled === 'bool' ? 'false' : filled(spelled);
    const fate =
      direction === 'out' ? 'is not tested' : isDefault ? 'keeps its default' : `is fixed at ${fixed}`;
    lines.push(`// ${name} ${fate}.`);
    return direction === 'out' ? local() : isDefault ? '' : given(fixed);
  };

  const invocation = `${name}(${parameters.map(argument).filter(Boolean).join(', ')})`;
  const [output, density] = (['result', 'density'] as const).map((role) => parameters[roles.indexOf(role)]);
  const result = spell(overload.result);
  if (!output && !/^vec[34]$/.test(result)) throw new Fault(`'${name}' : it gives no direction`);
  const returnsPdf = !density && result === (output ? 'float' : 'vec4');
  if (returnsPdf) lines.push(`// Its ${output ? 'result' : 'fourth number'} is taken for the density.`);
  else if (result !== (output ? 'void' : 'vec3'))
    lines.push(`// Its ${output ? 'result' : 'fourth number'} is not tested.`);
  lines.push(output && !returnsPdf ? `${invocation};` : variable(type(overload.result), 'drawn', invocation));

  let direction = (output ? `${output.name}Arg` : result === 'vec4' ? 'drawn.xyz' : 'drawn') + up;
  if (hasTangent && gives.startsWith('local'))
    direction = [...'tbn'].map((axis, i) => `${direction}.${'xyz'[i]} * ${axis}`).join(' + ');
  const pdf = density ? `${density.name}Arg` : returnsPdf ? `drawn${output ? '' : '.w'}` : undefined;
  const reflects = gives.endsWith('reflection');
  if (widths.length === 0) {
    if (pdf) lines.push('// Without a roughness, that density is not tested.');
    lines.push(`return ${reflects ? 'wi + ' : ''}${direction};`);
    return syntax.function('vec3', 'sampleVisibleHemisphere', ['vec2 u', 'vec3 wi'], lines);
  }
  lines.push(`return ${pdf ? `${vec4}(${direction}, ${pdf})` : direction};`);
  const frame = [...(isInWorld ? ['vec3 n'] : []), ...(hasTangent ? ['vec3 t'] : [])];
  return syntax.function(
    pdf ? 'vec4' : 'vec3',
    `sample${isInWorld ? 'World' : ''}${reflects ? 'Reflection' : 'Normal'}`,
    ['vec2 u', 'vec3 wi', ...frame, `${isIsotropic ? 'float' : 'vec2'} alpha`],
    lines,
  );
}

/** `ggxPdf`, from a density of the reflected direction in the form of Eto and Tokuyoshi 2023. */
function reflectionDensity(overloads: Overload[], language: Language): string {
  const density = overloads.find(
    ({ text, parameters }) =>
      /reflect.*pdf|pdf.*reflect/i.test(text.name) &&
      parameters.map(({ type }) => spell(type)).join() === 'vec3,vec3,vec2',
  );
  if (!density || overloads.some(({ text }) => text.name === 'ggxPdf')) return '';
  const body = [`return ${density.text.name}(wi, wo, alpha);`];
  return `\n${syntaxOf(language).function('float', 'ggxPdf', ['vec3 wi', 'vec3 wo', 'vec2 alpha'], body)}`;
}

/** What `chosen` leaves open is guessed. Undefined if no function could be a sampler. */
export function adapterOf(unit: Unit, chosen: Partial<Adaptation> = {}): Adapter | undefined {
  const overloads = unit.overloads().sort((a, b) => likelihood(b) - likelihood(a));
  const named = overloads.filter((own) =>
    chosen.name ? own.text.name === chosen.name : likelihood(own) > 0,
  );
  const overload = named.find(({ parameters }) => parameters.length === chosen.roles?.length) ?? named.at(0);
  const functions = [...new Set(overloads.map(({ text }) => text.name))];
  if (!overload && chosen.name) throw new Fault(`'${chosen.name}' : it is none of ${functions.join(', ')}`);
  if (!overload) return undefined;
  const guess = guessAdaptation(overload);
  const adaptation = {
    name: guess.name,
    roles: chosen.roles ?? guess.roles,
    gives: chosen.gives ?? guess.gives,
  };
  const parameters = overload.parameters.map(({ name }) => name);
  if (adaptation.roles.length !== parameters.length)
    throw new Fault(`'${guess.name}' : it needs a role for each of ${parameters.join(', ')}`);
  const lines =
    writeAdapter(overload, adaptation, unit.language) + reflectionDensity(overloads, unit.language);
  return { ...adaptation, lines, parameters, functions };
}

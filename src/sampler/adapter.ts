// Guesses, from types and names, the lines that would make an entry of a function with another signature.
import type { Parameter } from './declarations.ts';
import { isSame, spell, vector, FLOAT, type Type } from './types.ts';
import type { Overload } from './unit.ts';

const [VEC2, VEC3, VEC4] = [2, 3, 4].map((size) => vector('float', size));

const WIDTH = /alpha|rough|^(a|ag)_?[xyuvtb2]?$|^r_?[xy]$/i;
const SQUARED_WIDTH = /^(a|alpha)_?(2|sq|sqr|squared)$/i;
const RANDOM = /rand|rnd|rng|noise|sample|disk|^(u+|uv|xi|r|e|s|z)_?[0-2xy]?$/i;
const NORMAL = /^(n|n[sg]|(\w*_|[a-z]*)norm(al)?(_?ws)?)$/i;
const HALF_VECTOR = /^(out_?)?(local_?)?(h|m|w_?[mh]|n[eh]?)$|half|normal/i;
const AXES: [RegExp, string][] = [
  [NORMAL, '0.0, 0.0, 1.0'],
  [/^(b|y)$|bitangent|binormal/i, '0.0, 1.0, 0.0'],
  [/^(t|x)$|tangent$/i, '1.0, 0.0, 0.0'],
];

export const namesWidth = (name: string) => WIDTH.test(name);

type Role = 'random' | 'width' | 'view' | 'axis' | 'output' | 'unknown';

function rolesOf({ parameters }: Overload): Role[] {
  const roles = parameters.map(({ name, type, direction }): Role => {
    if (direction === 'out') return 'output';
    if (type.kind === 'matrix') return 'axis';
    if (type.kind !== 'vector' || type.base !== 'float') return 'unknown';
    if (type.size <= 2 && WIDTH.test(name)) return 'width';
    if (direction === 'inout') return 'output';
    if (type.size === 3 && AXES.some(([pattern]) => pattern.test(name))) return 'axis';
    return RANDOM.test(name) ? 'random' : 'unknown';
  });
  // What the names leave open, the types fill in order.
  const fill = (role: Role, type: Type, count = 1) => {
    if (roles.includes(role)) return;
    const open = [...roles.keys()].filter((i) => roles[i] === 'unknown' && isSame(parameters[i].type, type));
    for (const i of open.slice(0, count)) roles[i] = role;
  };
  fill('view', VEC3);
  fill('random', VEC2);
  fill('width', VEC2);
  fill(
    'width',
    FLOAT,
    roles.includes('random') || roles.filter((role) => role === 'unknown').length > 3 ? 2 : 1,
  );
  fill('random', FLOAT, 2);
  return roles;
}

const bodyOf = ({ text }: Overload) => text.body.map((token) => token.text).join(' ');

/** The parameter that takes the result, where the function does not return it. */
function resultParameter({ parameters, result }: Overload): Parameter | undefined {
  if (isSame(result, VEC3) || isSame(result, VEC4)) return undefined;
  const outputs = parameters.filter(({ direction, type }) => direction !== 'in' && isSame(type, VEC3));
  return outputs.find(({ name }) => HALF_VECTOR.test(name)) ?? outputs[0];
}

/** Zero for a function that cannot be a sampler. */
function likelihood(overload: Overload): number {
  const [roles, { name }] = [rolesOf(overload), overload.text];
  const givesDirection =
    isSame(overload.result, VEC3) || isSame(overload.result, VEC4) || resultParameter(overload);
  if (!givesDirection || !roles.includes('random') || !roles.includes('view')) return 0;
  const count = (role: Role) => roles.filter((other) => other === role).length;
  const clues = [/vndf|visible/i, /ggx|trowbridge|microfacet/i, /sampl/i].filter((clue) =>
    clue.test(name),
  ).length;
  const doubts =
    count('unknown') + count('axis') / 4 + count('output') / 4 + (/pdf|eval|diffuse/i.test(name) ? 3 : 0);
  return (1 + clues + Number(/vndf|visible/i.test(name)) + 2 * Math.sign(count('width'))) / (1 + doubts / 4);
}

/** `width`, in the measure that a parameter takes: α, α², or a roughness that the function squares. */
function widthFor(overload: Overload, name: string, width: string): string {
  if (SQUARED_WIDTH.test(name)) return `${width} * ${width}`;
  const square = `${name} \\* ${name}|(sq|sqr|square|pow2?) \\( ${name}\\b`;
  const squares = new RegExp(
    `\\b(a[xy]?|alpha(_?[xy]|2d|roughness)?|roughness) = [^;]*(${square})`,
    'i',
  ).test(bodyOf(overload));
  return /perceptual/i.test(name) || (/rough|^r/i.test(name) && squares) ? `sqrt(${width})` : width;
}

/** The lines for the likeliest sampler among `overloads`, in the text's own language. */
export function suggestAdapter(
  overloads: Overload[],
  isHlsl: boolean,
): { name: string; lines: string } | undefined {
  const [chosen] = overloads.filter(likelihood).sort((a, b) => likelihood(b) - likelihood(a));
  if (!chosen) return undefined;
  const [vec2, vec3] = [spell(VEC2, isHlsl), spell(VEC3, isHlsl)];
  const [roles, { parameters, text }] = [rolesOf(chosen), chosen];
  const widths = parameters.filter((_, i) => roles[i] === 'width');
  const isIsotropic = widths.length === 1 && isSame(widths[0].type, FLOAT);
  const view = widths.length === 0 || isIsotropic ? 'v' : 'wi';
  // Both methods add 1 to the view's height.
  const raises = (axis: string) => new RegExp(`\\b1\\S* \\+ \\w+ \\. ${axis}\\b`).test(bodyOf(chosen));
  const hasYUp = raises('y') && !raises('z') && !roles.includes('axis');

  const lines = hasYUp ? ['// It seems to have y up.'] : [];
  if (isIsotropic) {
    lines.push(
      '// It takes one width, so the rest of the stretch is done here.',
      'float a = max(alpha.x, alpha.y);',
      `${vec3} stretch = ${vec3}(alpha / a, 1.0);`,
      `${vec3} v = normalize(stretch * wi);`,
    );
  }
  const values = parameters.map(({ name, type, written, direction, fallback }, i) => {
    const place = roles.slice(0, i).filter((role) => role === roles[i]).length;
    const size = type.kind === 'vector' ? type.size : 0;
    const local = (value: string) => {
      lines.push(`${written} ${name}Arg${value};`);
      return `${name}Arg`;
    };
    switch (roles[i]) {
      case 'view':
        return hasYUp ? `${view}.xzy` : view;
      case 'width':
        return widthFor(chosen, name, isIsotropic ? 'a' : size === 2 ? 'alpha' : `alpha.${'xy'[place % 2]}`);
      case 'random':
        if (/disk/i.test(name)) return `sqrt(u.x) * ${vec2}(cos(2.0 * PI * u.y), sin(2.0 * PI * u.y))`;
        return size === 1
          ? (['u.x', 'u.y'][place] ?? '0.5')
          : size === 2
            ? 'u'
            : `${written}(u${', 0.5'.repeat(size - 2)})`;
      case 'axis':
        if (type.kind === 'vector') return `${vec3}(${AXES.find(([pattern]) => pattern.test(name))![1]})`;
        return isHlsl ? `${written}(1, 0, 0, 0, 1, 0, 0, 0, 1)` : `${written}(1.0)`;
      case 'output':
        return local('');
      default: {
        if (fallback && parameters.slice(i).every((_, j) => roles[i + j] === 'unknown')) return '';
        const guess = spell(type) === 'bool' ? 'false' : isHlsl ? `(${written})1` : `${written}(1)`;
        return direction === 'in' ? `${guess} /* ${name}? */` : local(` = ${guess} /* ? */`);
      }
    }
  });

  const output = resultParameter(chosen);
  const invocation = `${text.name}(${values.filter(Boolean).join(', ')})`;
  if (output) lines.push(`${invocation};`);
  let normal = output ? `${output.name}Arg` : invocation + (isSame(chosen.result, VEC4) ? '.xyz' : '');
  const lastResult = bodyOf(chosen).split('return').at(-1)!;
  const reflects = output ? !HALF_VECTOR.test(output.name) : /reflect \(|\b2\S* \* dot \(/.test(lastResult);
  if (hasYUp) normal += '.xzy';
  if (reflects) {
    lines.push('// It gives the reflected direction, and the normal lies halfway.');
    normal = `(${view} + ${normal})`;
  }
  lines.push(`return ${isIsotropic ? 'stretch * ' : ''}${normal};`);
  const head =
    widths.length > 0
      ? `sampleNormal(${vec2} u, ${vec3} wi, ${vec2} alpha)`
      : `sampleVisibleHemisphere(${vec2} u, ${vec3} v)`;
  const density = reflects ? reflectionDensity(overloads, vec2, vec3) : '';
  return {
    name: text.name,
    lines: `${vec3} ${head} {\n${lines.map((line) => `  ${line}\n`).join('')}}${density}`,
  };
}

/** `normalPdf`, from a density of the reflected direction in the form of Eto and Tokuyoshi 2023. */
function reflectionDensity(overloads: Overload[], vec2: string, vec3: string): string {
  const density = overloads.find(
    ({ text, parameters }) =>
      /reflect.*pdf|pdf.*reflect/i.test(text.name) &&
      parameters.map(({ type }) => spell(type)).join() === 'vec3,vec3,vec2',
  );
  if (!density) return '';
  return `
float normalPdf(${vec3} wi, ${vec3} wm, ${vec2} alpha) {
  ${vec3} wo = reflect(-wi, wm);
  return wo.z > 0.0 ? 4.0 * dot(wi, wm) * ${density.text.name}(wi, wo, alpha) : 0.0;
}`;
}

// Guesses, from types and names, which of a file's functions is the sampler, and what its parameters mean.
import type { Adaptation, Role } from './custom-source.ts';
import { FLOAT, isSame, spell, vector, type Type } from './types.ts';
import type { Overload } from './unit.ts';

const [VEC2, VEC3] = [2, 3].map((size) => vector('float', size));

const WIDTH = /alpha|rough|^(a|ag)_?[xyuvtb2]?$|^r_?[xy]$/i;
const SQUARED_WIDTH = /^(a|alpha)_?(2|sq|sqr|squared)$/i;
const RANDOM = /rand|rnd|rng|noise|sample|disk|^(u+|uv|xi|r|e|s|z)_?[0-2xy]?$/i;
const HALF_VECTOR = /^(out_?)?(local_?)?(h|m|w_?[mh]|n[eh]?)$|half|normal/i;
const AXES: [RegExp, Role][] = [
  [/^(n|n[sg]|(\w*_|[a-z]*)norm(al)?(_?ws)?)$/i, 'normal'],
  [/^(b|y)$|bitangent|binormal/i, 'bitangent'],
  [/^(t|x)$|tangent$/i, 'tangent'],
];

export const namesWidth = (name: string) => WIDTH.test(name);

export const isWidth = (role: Role) => role === 'alpha' || role === 'alpha2' || role === 'roughness';

export const bodyOf = ({ text }: Overload) => text.body.map((token) => token.text).join(' ');

/** Whether a parameter takes α, α², or a roughness that the function squares. */
function widthRole(overload: Overload, name: string): Role {
  if (SQUARED_WIDTH.test(name)) return 'alpha2';
  const square = `${name} \\* ${name}|(sq|sqr|square|pow2?) \\( ${name}\\b`;
  const assignment = `\\b(a[xy]?|alpha(_?[xy]|2d|roughness)?|roughness) = [^;]*(${square})`;
  const squares = new RegExp(assignment, 'i').test(bodyOf(overload));
  return /perceptual/i.test(name) || (/rough|^r/i.test(name) && squares) ? 'roughness' : 'alpha';
}

function rolesOf(overload: Overload): Role[] {
  const { parameters, result } = overload;
  const roles = parameters.map(({ name, type, direction }): Role => {
    if (type.kind === 'matrix') return 'frame';
    if (type.kind !== 'vector' || type.base !== 'float') return 'none';
    if (direction !== 'out' && type.size <= 2 && WIDTH.test(name)) return widthRole(overload, name);
    if (direction !== 'in') return type.size === 1 && /pdf|density/i.test(name) ? 'density' : 'none';
    const axis = type.size === 3 && AXES.find(([pattern]) => pattern.test(name));
    return axis ? axis[1] : RANDOM.test(name) ? 'random' : 'none';
  });
  // What the names leave open, the types fill in order.
  const open = (type: Type, isInput = true) =>
    [...roles.keys()].filter(
      (i) =>
        roles[i] === 'none' &&
        isSame(parameters[i].type, type) &&
        (parameters[i].direction === 'in') === isInput,
    );
  const fill = (role: Role, type: Type, count = 1) => {
    if (roles.some((own) => own === role || (isWidth(own) && isWidth(role)))) return;
    for (const i of open(type).slice(0, count)) roles[i] = role;
  };
  fill('view', VEC3);
  fill('random', VEC2);
  fill('alpha', VEC2);
  fill('alpha', FLOAT, roles.includes('random') || open(FLOAT).length > 3 ? 2 : 1);
  fill('random', FLOAT, 2);
  const outputs = open(VEC3, false);
  if (!/^vec[34]$/.test(spell(result)) && outputs.length > 0)
    roles[outputs.find((i) => HALF_VECTOR.test(parameters[i].name)) ?? outputs[0]] = 'result';
  return roles;
}

/** Whether the last `return` mirrors a direction, or gives a variable that was made so. */
function returnsReflection(body: string): boolean {
  const returned = body.split('return').at(-1)!;
  const [, variable] = /^ (?:\w+ \( )?(\w+) [,;)]/.exec(returned) ?? [];
  const made = variable ? body.match(new RegExp(`\\b${variable} = [^;]*`, 'g')) : [];
  return /reflect \(|\b2\S* \* dot \(/.test(returned + made);
}

export function guessAdaptation(overload: Overload): Adaptation {
  const [roles, body] = [rolesOf(overload), bodyOf(overload)];
  const [view, frame, output] = (['view', 'frame', 'result'] as const).map(
    (role) => overload.parameters[roles.indexOf(role)]?.name,
  );
  const reflects = output ? !HALF_VECTOR.test(output) : returnsReflection(body);
  // A frame that is used once takes only one of the two directions across.
  const isOneWay = frame && body.split(' ').filter((word) => word === frame).length === 1;
  const turnsView = isOneWay && new RegExp(`${frame} [ ),*]+ ${view}\\b|\\b${view} [,*] ${frame}`).test(body);
  if (isOneWay && !turnsView && view) roles[roles.indexOf('view')] = 'local-view';
  return {
    name: overload.text.name,
    roles,
    gives: `${turnsView ? 'local-' : ''}${reflects ? 'reflection' : 'normal'}`,
  };
}

/** Zero for a function that cannot be a sampler. */
export function likelihood(overload: Overload): number {
  const [roles, { name }] = [rolesOf(overload), overload.text];
  const hasWidth = roles.some(isWidth);
  const givesDirection = /^vec[34]$/.test(spell(overload.result)) || roles.includes('result');
  if (!givesDirection || !roles.includes('random') || !(roles.includes('view') || hasWidth)) return 0;
  // Only the ranking matters. A name that speaks of visible normals counts twice.
  const clues = [/vndf|visible/i, /vndf|visible/i, /ggx|trowbridge|microfacet/i, /sampl/i];
  const doubts = roles.filter((role) => role === 'none').length + (/eval|diffuse/i.test(name) ? 3 : 0);
  const signs =
    clues.filter((clue) => clue.test(name)).length + 2 * Number(hasWidth) + Number(roles.includes('view'));
  return signs / (1 + doubts / 4);
}

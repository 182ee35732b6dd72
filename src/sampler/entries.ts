import { adapterOf } from './adapter.ts';
import type { LobeFunction } from './custom-source.ts';
import type { FunctionText } from './outline.ts';
import { namesWidth } from './roles.ts';
import { Fault } from './tokens.ts';
import { builtInType, spell, type Value } from './types.ts';
import type { Overload, Unit } from './unit.ts';

/** A function that a user may define, and the one of ours that calls it. */
export interface Entry {
  name: string;
  result: string;
  /** The type of each parameter, and what we pass for it. */
  takes: [type: string, code: string][];
  /** The head of ours. */
  ours: string;
  /** The macros that tell our shaders of it. */
  flags: string[];
}

function entry(result: string, name: string, takes: string, ours: string, ...flags: string[]): Entry {
  const pairs = takes.split(', ').map((pair) => pair.split(' ') as [string, string]);
  return { name, result, takes: pairs, ours, flags };
}

const WIDTHS = ['vec2 alpha', 'float alpha.x'];

export const isIsotropic = ({ takes }: Entry) => !takes.some(([, code]) => /^(v|alpha|alpha\.y)$/.test(code));

const HEMISPHERE = 'vec3 sampleVisibleHemisphere(vec2 u, vec3 v)';
const NORMAL = 'vec3 sampleNormal(vec2 u, vec3 wi, vec2 alpha)';
const OWN_WAY = 'vec4 sampleOwnWay(vec2 u, vec3 wi, vec3 n, vec3 t, vec2 alpha)';

/** The first that a text defines is its entry. */
const PLAIN_SAMPLERS = [
  entry('vec3', 'sampleVisibleHemisphere', 'vec2 u, vec3 v', HEMISPHERE),
  entry('vec3', 'sampleNormal', 'vec2 u, vec3 wi, vec2 alpha', NORMAL, 'SAMPLES_NORMAL'),
  // Dupuy and Benyoub 2023.
  entry('vec3', 'SampleVndf_GGX', 'vec2 u, vec3 wi, vec2 alpha', NORMAL, 'SAMPLES_NORMAL'),
  // Heitz 2018.
  entry(
    'vec3',
    'sampleGGXVNDF',
    'vec3 wi, float alpha.x, float alpha.y, float u.x, float u.y',
    NORMAL,
    'SAMPLES_NORMAL',
  ),
  entry('vec3', 'SampleVndf_Hemisphere', 'vec2 u, vec3 v', HEMISPHERE),
];

/** Only a tangent can tell the two widths apart in world space. */
const FRAMES = [...WIDTHS, `vec3 n, ${WIDTHS[1]}`, ...WIDTHS.map((width) => `vec3 n, vec3 t, ${width}`)];

const OTHER_SAMPLERS = ['Normal', 'Reflection'].flatMap((gives) =>
  FRAMES.flatMap((frame) =>
    ['vec3', 'vec4'].map((result) => {
      const isInWorld = frame.startsWith('vec3 n');
      const flags = {
        SAMPLES_IN_WORLD: isInWorld,
        SAMPLES_REFLECTION: gives === 'Reflection',
        RETURNS_DENSITY: result === 'vec4',
      };
      const raised = Object.entries(flags).flatMap(([flag, isSet]) => (isSet ? [flag] : []));
      const name = `sample${isInWorld ? 'World' : ''}${gives}`;
      return entry(
        result,
        name,
        `vec2 u, vec3 wi, ${frame}`,
        OWN_WAY,
        'SAMPLES_NORMAL',
        'SAMPLES_OWN_WAY',
        ...raised,
      );
    }),
  ),
);

const DIRECTIONS: Record<LobeFunction | 'normalPdf', string> = {
  normalPdf: 'vec3 wi, vec3 wm',
  ggxD: 'vec3 wm',
  ggxG1: 'vec3 w',
  ggxEval: 'vec3 wi, vec3 wo',
  ggxPdf: 'vec3 wi, vec3 wo',
  ggxWeight: 'vec3 wi, vec3 wo',
};

const headOf = (name: keyof typeof DIRECTIONS) => `float ${name}(${DIRECTIONS[name]}, vec2 alpha)`;

/** The density, or a function of the lobe, if the text defines it with our parameters. */
export function findFunction(unit: Unit, name: keyof typeof DIRECTIONS): Entry | undefined {
  const flags = name === 'normalPdf' ? ['STATES_DENSITY'] : [];
  const entries = WIDTHS.map((width) =>
    entry('float', name, `${DIRECTIONS[name]}, ${width}`, headOf(name), ...flags),
  );
  return entries.find((own) => defines(unit, own));
}

function fits({ text, result, parameters }: Overload, entry: Entry): boolean {
  if (text.name !== entry.name || spell(result) !== entry.result || parameters.length < entry.takes.length)
    return false;
  return parameters.every(({ name, type, direction, fallback }, i) => {
    if (i >= entry.takes.length) return fallback;
    const [wanted, code] = entry.takes[i];
    // A paper's name may have been kept for the same types in another order.
    const isMisplaced = !entry.ours.includes(entry.name) && code.startsWith('u') && namesWidth(name);
    return direction === 'in' && spell(type) === wanted && !isMisplaced;
  });
}

function defines(unit: Unit, entry: Entry): boolean {
  return unit.overloads(entry.name).some((overload) => fits(overload, entry));
}

/** Our call of the user's function, which translates all that it uses. */
export function callOf(unit: Unit, { name, takes, result, ours }: Entry): string {
  const values = takes.map(([type, code]): Value => ({ code, type: builtInType(type)!, isConstant: false }));
  const { code } = unit.call(name, values, false);
  return ours.startsWith(result) ? code : `vec4(${code}, 0.0)`;
}

const MAX_LISTED = 12;

function written({ head }: FunctionText): string {
  return head
    .map(({ text, followsSpace }) => (followsSpace ? ' ' : '') + text)
    .join('')
    .trim();
}

export function findSampler(unit: Unit): Entry {
  // Engines change a paper's capitals to their own style.
  const recased = (entries: Entry[]) =>
    entries.flatMap((entry) =>
      unit.functions
        .filter(({ name }) => name.toLowerCase() === entry.name.toLowerCase())
        .map(({ name }) => ({ ...entry, name })),
    );
  const entries = [...PLAIN_SAMPLERS, ...recased(PLAIN_SAMPLERS), ...recased(OTHER_SAMPLERS)];
  const entry = entries.find((entry) => defines(unit, entry));
  if (entry) return entry;
  // A head that has a known name and cannot be read says why.
  for (const text of unit.functions) if (entries.some(({ name }) => name === text.name)) unit.overload(text);

  const found = unit.functions.slice(0, MAX_LISTED).map((text) => `\n  line ${text.line}: ${written(text)}`);
  if (unit.functions.length > MAX_LISTED) found.push(`\n  and ${unit.functions.length - MAX_LISTED} more`);
  const adapter = adapterOf(unit);
  const message = [
    `it must define ${HEMISPHERE}, ${NORMAL}, or another signature that the manual lists.`,
    found.length > 0 ? `It defines:${found.join('')}` : 'It defines no function.',
    ...(adapter
      ? [`If ${adapter.name} is the sampler, add these lines. They are a guess from its parameters:`]
      : []),
  ];
  throw new Fault(message.join('\n'), undefined, adapter);
}

/**
 * A density with other parameters must not be passed over in silence, unless it is the sampler's helper. Files with
 * the first entry are older than stated densities, and may use the name for anything.
 */
export function refuseStrayDensity(unit: Unit): void {
  if (unit.isCalled('normalPdf') || unit.isCalled(PLAIN_SAMPLERS[0].name)) return;
  const stray = unit
    .overloads('normalPdf')
    .find(({ parameters }) => parameters.some(({ type }) => spell(type) === 'vec3'));
  if (stray) throw new Fault(`a density must be ${headOf('normalPdf')}`, stray.text.line);
}

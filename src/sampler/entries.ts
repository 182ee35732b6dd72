import { namesWidth, suggestAdapter } from './adapter.ts';
import type { FunctionText } from './outline.ts';
import { Fault } from './tokens.ts';
import { builtInType, spell, type Value } from './types.ts';
import type { Overload, Unit } from './unit.ts';

/** A function that a user may define, and the one of ours that calls it. */
export interface Entry {
  name: string;
  result: string;
  /** The type of each parameter, and what we pass for it. */
  takes: [type: string, code: string][];
  ours: string;
  /** The macro that tells our shaders of it. */
  flag?: string;
}

const HEMISPHERE: Omit<Entry, 'name'> = {
  result: 'vec3',
  takes: [
    ['vec2', 'u'],
    ['vec3', 'v'],
  ],
  ours: 'sampleVisibleHemisphere(vec2 u, vec3 v)',
};
const NORMAL: Omit<Entry, 'name'> = {
  result: 'vec3',
  takes: [
    ['vec2', 'u'],
    ['vec3', 'wi'],
    ['vec2', 'alpha'],
  ],
  ours: 'sampleNormal(vec2 u, vec3 wi, vec2 alpha)',
  flag: 'SAMPLES_NORMAL',
};

/** The first that a text defines is its entry. */
const SAMPLERS: Entry[] = [
  { ...HEMISPHERE, name: 'sampleVisibleHemisphere' },
  { ...NORMAL, name: 'sampleNormal' },
  { ...NORMAL, name: 'SampleVndf_GGX' }, // Dupuy and Benyoub 2023.
  {
    ...NORMAL,
    name: 'sampleGGXVNDF', // Heitz 2018.
    takes: [
      ['vec3', 'wi'],
      ['float', 'alpha.x'],
      ['float', 'alpha.y'],
      ['float', 'u.x'],
      ['float', 'u.y'],
    ],
  },
  { ...HEMISPHERE, name: 'SampleVndf_Hemisphere' },
];

export const DENSITY: Entry = {
  name: 'normalPdf',
  result: 'float',
  takes: [
    ['vec3', 'wi'],
    ['vec3', 'wm'],
    ['vec2', 'alpha'],
  ],
  ours: 'normalPdf(vec3 wi, vec3 wm, vec2 alpha)',
  flag: 'STATES_DENSITY',
};

function fits({ text, result, parameters }: Overload, entry: Entry): boolean {
  if (text.name !== entry.name || spell(result) !== entry.result || parameters.length < entry.takes.length)
    return false;
  return parameters.every(({ name, type, direction, fallback }, i) => {
    if (i >= entry.takes.length) return fallback;
    const [wanted, code] = entry.takes[i];
    // A paper's name may have been kept for the same types in another order.
    const isMisplaced = !entry.ours.startsWith(entry.name) && code.startsWith('u') && namesWidth(name);
    return direction === 'in' && spell(type) === wanted && !isMisplaced;
  });
}

export function defines(unit: Unit, entry: Entry): boolean {
  return unit.overloads(entry.name).some((overload) => fits(overload, entry));
}

/** Our call of the user's function. Making it translates all that it uses. */
export function callOf(unit: Unit, { name, takes }: Entry): string {
  const values = takes.map(([type, code]): Value => ({ code, type: builtInType(type)!, isConstant: false }));
  return unit.call(name, values, false).code;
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
  const recased = SAMPLERS.flatMap((entry) =>
    unit.functions
      .filter(({ name }) => name.toLowerCase() === entry.name.toLowerCase())
      .map(({ name }) => ({ ...entry, name })),
  );
  const entry = [...SAMPLERS, ...recased].find((entry) => defines(unit, entry));
  if (entry) return entry;
  // A head that has a known name and cannot be read says why.
  for (const text of unit.functions) if (SAMPLERS.some(({ name }) => name === text.name)) unit.overload(text);

  const found = unit.functions.slice(0, MAX_LISTED).map((text) => `\n  line ${text.line}: ${written(text)}`);
  if (unit.functions.length > MAX_LISTED) found.push(`\n  and ${unit.functions.length - MAX_LISTED} more`);
  const adapter = suggestAdapter(unit.overloads(), unit.isHlsl);
  const message = [
    `it must define vec3 ${HEMISPHERE.ours}, vec3 ${NORMAL.ours}, or a paper's function with the paper's parameters (${SAMPLERS.slice(
      2,
    )
      .map(({ name }) => name)
      .join(', ')}).`,
    found.length > 0 ? `It defines:${found.join('')}` : 'It defines no function.',
    ...(adapter
      ? [`If ${adapter.name} is the sampler, add these lines. They are a guess from its parameters:`]
      : []),
  ];
  throw new Fault(message.join('\n'), undefined, adapter?.lines);
}

/**
 * A density with other parameters must not be passed over in silence, unless it is the sampler's helper. Files with
 * the first entry are older than stated densities, and may use the name for anything.
 */
export function refuseStrayDensity(unit: Unit): void {
  if (unit.isCalled(DENSITY.name) || unit.isCalled(SAMPLERS[0].name)) return;
  const stray = unit
    .overloads(DENSITY.name)
    .find(({ parameters }) => parameters.some(({ type }) => spell(type) === 'vec3'));
  if (stray) throw new Fault(`a density must be float ${DENSITY.ours}`, stray.text.line);
}

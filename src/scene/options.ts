// Every option, stated once. Flags, scene file keys, link keys, the panel's controls and the library's checks and
// types all follow from this table. It holds literals alone, so that the library's types can be emitted from it.
import type { Sampler } from '../core/samplers.ts';

export const OPTIONS = {
  bounces: {
    scope: 'scene',
    type: 'integer',
    min: 0,
    max: 1024,
    // Roulette ends nearly every path long before, so this costs little, and light gets through any stack of glass.
    default: 128,
    help: 'most scattering events on a path',
    control: { label: 'Bounces', folder: 'Quality', slider: { min: 0, max: 128, step: 1 } },
  },
  sequence: {
    scope: 'scene',
    type: 'choice',
    // A plain hash is noisier, and spares a driver that cannot compile the other.
    choices: { sobol: 'Scrambled Sobol', hash: 'Plain hash' },
    default: 'sobol',
    help: 'where paths get their random numbers',
    control: { label: 'Random numbers', folder: 'Quality' },
  },
  caustics: {
    scope: 'scene',
    type: 'boolean',
    default: true,
    help: 'let solid glass focus emitters and the sky; without, their light goes straight through, which is biased but less noisy',
    control: { label: 'Caustics', folder: 'Quality' },
  },
  multipleScattering: {
    scope: 'scene',
    type: 'boolean',
    help: 'give back the light that rough surfaces lose by scattering once; unset, in layered materials alone',
    control: { label: 'Multiple scattering', folder: 'Quality', unset: 'Layered only' },
  },
  cache: {
    scope: 'scene',
    type: 'boolean',
    default: false,
    help: "let paths end in a cache of the scene's light, which clears a room much sooner, with a slight bias that fades",
    control: { label: 'Light cache' },
  },
  background: {
    scope: 'scene',
    type: 'background',
    default: 'sky',
    isTopLevel: true,
    help: 'what shows behind the objects: sky, blurred, transparent or #rrggbb',
    control: { label: 'Background', folder: 'Display' },
  },
  ground: {
    scope: 'scene',
    type: 'choice',
    choices: { none: 'None', shadow: 'Shadow' },
    default: 'none',
    isTopLevel: true,
    help: 'an unseen floor under the lowest point, which shows only shadows and bounced light',
    control: { label: 'Ground', folder: 'Display' },
  },
  fadeShadows: {
    scope: 'scene',
    type: 'boolean',
    default: false,
    isTopLevel: true,
    help: "fade the ground's shadows out before they reach the picture's edges",
    control: { label: 'Fade shadows', folder: 'Display' },
  },
  sampler: { scope: 'picture', type: 'sampler', default: 'caps', help: 'visible-normal sampler' },
  seed: {
    scope: 'picture',
    type: 'integer',
    min: 0,
    max: 0xffffffff,
    default: 0,
    help: 'seed of the random numbers',
    control: { label: 'Seed', folder: 'Quality' },
  },
  exposure: {
    scope: 'look',
    type: 'stops',
    min: -32,
    max: 32,
    help: "exposure of the displayed picture, in stops, or auto to meter it; unset, the scene's, or 0",
    control: {
      label: 'Exposure (stops)',
      folder: 'Display',
      hint: "Adds to the scene's own exposure, or to the meter's.",
      slider: { min: -8, max: 8, step: 0.1 },
    },
  },
  toneMap: {
    scope: 'look',
    type: 'choice',
    choices: { agx: 'AgX', neutral: 'Khronos PBR Neutral', none: 'None' },
    default: 'neutral',
    isTopLevel: true,
    help: 'tone map of the displayed picture',
    control: { label: 'Tone map', folder: 'Display' },
  },
  denoise: {
    scope: 'look',
    type: 'boolean',
    default: false,
    help: 'filter the noise out of a render; never out of a comparison',
  },
  material: {
    scope: 'staging',
    type: 'choice',
    choices: { conductor: 'Conductor', dielectric: 'Dielectric' },
    help: 'replace every material that emits nothing',
  },
  variant: {
    scope: 'staging',
    type: 'text',
    help: "one of a glTF model's material variants",
    control: { label: 'Variant' },
  },
  studio: {
    scope: 'staging',
    type: 'boolean',
    help: 'frame, light, ground and expose a model',
    control: { label: 'Studio' },
  },
  up: {
    scope: 'staging',
    type: 'choice',
    choices: { y: 'Y', z: 'Z' },
    help: "the model's upward axis; unset, Y, or in the studio what its file tells",
    control: { label: 'Z is up', hint: 'Stands up a model that lies on its back.' },
  },
  view: {
    scope: 'staging',
    type: 'text',
    help: 'front, back, left, right, top, three-quarter, or AZIMUTH:ELEVATION in degrees',
  },
  modelLights: {
    scope: 'staging',
    type: 'boolean',
    help: "use a model's own point, spot and directional lights",
  },
  skyIntensity: { scope: 'staging', type: 'number', min: 0, max: 1e6, help: "multiplies the sky's light" },
  skyRotation: {
    scope: 'staging',
    type: 'number',
    min: -360,
    max: 360,
    help: 'turns the sky about +Y, in degrees',
  },
  camera: { scope: 'job', type: 'text', help: "one of the file's cameras, by name or by number from 0" },
  // Beyond 2²⁴, float32 can no longer count samples one by one.
  samples: { scope: 'job', type: 'integer', min: 1, max: 0x1000000, flag: 'spp', help: 'samples per pixel' },
  turntable: { scope: 'job', type: 'integer', min: 1, max: 3600, help: 'this many views round the model' },
  quality: { scope: 'job', type: 'integer', min: 1, max: 100, default: 90, help: 'of a JPEG, WebP or WebM' },
  seconds: { scope: 'job', type: 'number', min: 0.01, max: 1e7, help: 'stop after this much tracing' },
  noise: {
    scope: 'job',
    type: 'number',
    min: 0.0001,
    max: 1,
    help: 'stop at this estimated relative error, such as 0.05',
  },
} as const;

export const COMPARISON_DEFAULTS = {
  a: 'heitz',
  b: 'caps',
  width: 384,
  height: 256,
  samples: 64,
  seed: 0,
} as const;

/**
 * - `scene`: a field of the Scene, under `render` in a scene file. Left out, it stays as the scene has it.
 * - `staging`: an edit that `editScene` makes to a loaded scene, such as standing it up.
 * - `picture`: reaches the tracer in its settings. A change starts the picture afresh.
 * - `look`: reaches the display, and keeps the samples.
 * - `job`: an argument of a command or a function, which takes it by name.
 */
export type Scope = 'scene' | 'staging' | 'picture' | 'look' | 'job';

export type Option = {
  scope: Scope;
  default?: string | number | boolean;
  help: string;
  /** Where it is not the name in kebab case. */
  flag?: string;
  /** In a scene file it stands at the top, and not under `render`. */
  isTopLevel?: boolean;
  /** A slider's ends are also all that a link may hold, which keeps a stranger's link from stalling the page. */
  control?: {
    label: string;
    /** Without one, the panel places it by hand, since what it offers depends on the scene. */
    folder?: string;
    /** Where `help` would not fit the page. */
    hint?: string;
    slider?: { min: number; max: number; step: number };
    /** What a switch with no default does until it is set. */
    unset?: string;
  };
} & (
  | { type: 'integer' | 'number' | 'stops'; min: number; max: number }
  | { type: 'choice'; choices: Record<string, string> }
  | { type: 'boolean' | 'sampler' | 'text' | 'background' }
);

type Table = typeof OPTIONS;
type ValueOf<Entry> = Entry extends { choices: infer Choices }
  ? keyof Choices
  : Entry extends { type: 'sampler' }
    ? Sampler
    : Entry extends { type: 'boolean' }
      ? boolean
      : Entry extends { type: 'text' | 'background' }
        ? string
        : Entry extends { type: 'stops' }
          ? number | 'auto'
          : number;

export type OptionName = keyof Table;

export type OptionValues<Within extends Scope = Scope> = {
  -readonly [Name in OptionName as Table[Name]['scope'] extends Within ? Name : never]: ValueOf<Table[Name]>;
};

export type SceneOptions = Partial<OptionValues<'scene'>>;
export type PictureOptions = OptionValues<'picture'>;
/** How radiance becomes pixels on a screen, once the exposure has been worked out. */
export type Look = OptionValues<'look'> & { exposure: number };

export function optionsIn(...scopes: Scope[]): [OptionName, Option][] {
  const all = Object.entries<Option>(OPTIONS) as [OptionName, Option][];
  return all.filter(([, { scope }]) => scopes.includes(scope));
}

/** Those of `values` that are options of these scopes. Null and undefined count as left out. */
export function givenOptions<Within extends Scope>(
  values: { [Name in OptionName]?: unknown },
  ...scopes: Within[]
): Partial<OptionValues<Within>> {
  const names = optionsIn(...scopes).map(([name]) => name);
  const given = names.filter((name) => values[name] !== undefined && values[name] !== null);
  return Object.fromEntries(given.map((name) => [name, values[name]])) as Partial<OptionValues<Within>>;
}

/** As `givenOptions`, with defaults for the rest. */
export function optionsOf<Within extends Scope>(
  values: { [Name in OptionName]?: unknown },
  ...scopes: Within[]
): OptionValues<Within> {
  const entries = optionsIn(...scopes).map(([name, option]) => [name, values[name] ?? option.default]);
  return Object.fromEntries(entries) as OptionValues<Within>;
}

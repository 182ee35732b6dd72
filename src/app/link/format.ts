import { InputError } from '../../core/errors.ts';
import { isPlain, isSame } from '../../core/same.ts';
import { DEFAULT_SCENE, isSceneName, isSkyName } from '../../scene/catalog.ts';
import { STARTER_GLSL } from '../state/sampler-choice.ts';
import { defaultSettings, settingsSchema, uneditedScene, type Settings } from '../state/settings.ts';
import { pack, unpack } from './packing.ts';
import { VERSION_1_BASE } from './version-1.ts';

const VERSION = 1;
const DAMAGED = 'This link is damaged or cut short.';

type Tree = Record<string, unknown>;

export interface Link {
  /** Safe to apply at once: it lacks the GLSL. */
  settings: Omit<Settings, 'customGlsl'>;
  /** A stranger's code, if the link brings any. */
  glsl?: string;
}

/** A setting that is newer than `base` is left out while it is off by default, which is what its absence means. */
function changesFrom(base: Tree, tree: Tree, defaults: unknown): Tree {
  const changes = Object.entries(tree).flatMap(([key, value]) => {
    if (isSame(value, base[key])) return [];
    const usual = isPlain(defaults) ? defaults[key] : undefined;
    if (!(key in base) && (value === null || value === false) && value === usual) return [];
    return [[key, isPlain(value) && isPlain(base[key]) ? changesFrom(base[key], value, usual) : value]];
  });
  return Object.fromEntries(changes);
}

function withChanges(base: unknown, changes: unknown): unknown {
  if (!isPlain(base) || !isPlain(changes)) return changes;
  const changed = Object.entries(changes).map(([key, value]) => [key, withChanges(base[key], value)]);
  return { ...base, ...Object.fromEntries(changed) };
}

/** The same settings, with caps in every menu that had the user's GLSL. */
export function withoutCustomSampler(settings: Link['settings']): Link['settings'] {
  return JSON.parse(JSON.stringify(settings), (_, value) => (value === 'custom' ? 'caps' : value));
}

/** The same object, unless it names a user's file. No link can carry one, so defaults take its place. */
export function withoutOwnFiles(settings: Settings): Settings {
  const { scene, sky } = settings;
  const hasOwnSky = sky.name !== null && !isSkyName(sky.name);
  if (isSceneName(scene) && !hasOwnSky) return settings;
  const defaults = uneditedScene(DEFAULT_SCENE);
  return { ...settings, ...(!isSceneName(scene) && defaults), sky: hasOwnSky ? defaults.sky : sky };
}

/** The fragment of a URL, with its `#`. A pause is left out: it would hold the reader at the preview. */
export async function writeLink(all: Settings): Promise<string> {
  const { customGlsl, ...settings } = withoutOwnFiles(all);
  const isChosen = !isSame(withoutCustomSampler(settings), settings);
  const glsl = isChosen || customGlsl !== STARTER_GLSL ? customGlsl : undefined;
  const changes = changesFrom(
    VERSION_1_BASE,
    { ...settings, paused: undefined, customGlsl: glsl, compare: { ...settings.compare, reference: null } },
    defaultSettings(),
  );
  return `#v${VERSION}.${await pack(JSON.stringify(changes))}`;
}

/** Rejects with an InputError that says what is wrong with the link. */
export async function readLink(fragment: string): Promise<Link> {
  const [, version, packed] = /^#v(\d{1,6})\.(.*)$/.exec(fragment) ?? [];
  if (Number(version) > VERSION) {
    throw new InputError(
      `This link is from a newer Caplight: its format is version ${version}, and this page reads version ${VERSION}.`,
    );
  }
  if (Number(version) !== VERSION) throw new InputError(DAMAGED);
  const changes: unknown = await unpack(packed)
    .then(JSON.parse)
    .catch(() => undefined);
  if (!isPlain(changes)) throw new InputError(DAMAGED);

  const parsed = settingsSchema.safeParse(withChanges(VERSION_1_BASE, changes));
  if (!parsed.success) {
    const setting = parsed.error.issues[0].path.join('.').slice(0, 60);
    throw new InputError(`This link gives “${setting}” a value that this Caplight does not allow.`);
  }
  const { customGlsl, ...settings } = parsed.data;
  return { settings, glsl: 'customGlsl' in changes ? customGlsl : undefined };
}

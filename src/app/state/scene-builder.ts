import { partsAfter, type Derived } from '../../core/same.ts';
import type { TaskOptions } from '../../core/tasks.ts';
import type { LookOptions } from '../../engine/exposure.ts';
import { openScene, openSky, type LoadedSky } from '../../engine/sources.ts';
import { editScene } from '../../scene/edit.ts';
import { givenOptions } from '../../scene/options.ts';
import type { Scene } from '../../scene/scene.ts';
import { variantNames } from '../../scene/variants.ts';
import { standsOnZ } from '../../scene/studio-up.ts';
import { isBareModel, type OpenedFile, type OpenedFiles } from './opened-files.ts';
import { uneditedScene, type SceneSettings, type Settings } from './settings.ts';

/** A scene at each stage of its edits. */
export interface BuiltScene extends Derived {
  settings: SceneSettings;
  source: Pick<BuiltScene, 'file' | 'loaded'>;
  /** Absent for a built-in scene. `used` are the paths that loading it read. */
  file?: OpenedFile & { used: Set<string> };
  loaded: Scene;
  /** As it was loaded, but upright, in the chosen variant and in the studio. */
  original: Scene;
  /** The original, on its floor if it has one. */
  staged: Scene;
  /** That, with the edits of its materials. */
  dressed: Scene;
  scene: Scene;
  /** The sky that replaces the scene's own, if any. */
  sky?: LoadedSky & { file?: OpenedFile };
}

/** For the names of exports. */
export function sceneName({ file, original, settings }: BuiltScene): string {
  return file ? original.name : settings.scene;
}

/** A scene starts unedited, and a bare model in the studio. It brings no sky, so the one that the user chose stays. */
export function chooseScene(id: string, current: SceneSettings, opened: OpenedFiles): SceneSettings {
  const unedited = { ...uneditedScene(id), sequence: current.sequence };
  if (!isBareModel(opened.get(id))) return unedited;
  return { ...unedited, studio: true, zUp: null, ...(current.sky.name !== null && { sky: current.sky }) };
}

/** Whether a bare model is shown with its Z axis up. */
export function standsUp({ zUp, studio }: SceneSettings, loaded: Scene): boolean {
  return zUp ?? (studio && standsOnZ(loaded));
}

/** Edits go by index, so they move with their materials. Those of a material that no longer shows are dropped. */
export function chooseVariant(
  variant: string | null,
  current: SceneSettings,
  loaded: Scene,
): Partial<SceneSettings> {
  const [before, after] = [current.variant, variant].map(
    (name) => editScene(loaded, { variant: name, floor: current.floor }).materials,
  );
  const moved = Object.entries(current.materials).map(
    ([index, edit]) => [after.indexOf(before[Number(index)]), edit] as const,
  );
  return { variant, materials: Object.fromEntries(moved.filter(([index]) => index >= 0)) };
}

async function loadScene(id: string, opened: OpenedFiles, options: TaskOptions) {
  const file = opened.get(id);
  if (!file) return { loaded: await openScene(id), file };
  const used = new Set<string>();
  const read = async (path: string) => {
    const bytes = await file.files.read(path);
    used.add(path);
    return bytes;
  };
  return { loaded: await openScene({ path: file.path, files: { read } }, options), file: { ...file, used } };
}

async function loadSky(id: string, opened: OpenedFiles, options: TaskOptions) {
  const file = opened.get(id);
  return { ...(await openSky(file ?? id, options)), file };
}

/** The settings that take loading, or a new BVH, to change. */
export const sourcesOf = ({ scene, variant, zUp, studio, floor, sky }: SceneSettings) => [
  scene,
  variant,
  zUp,
  studio,
  floor,
  sky.name,
];

/** Steps whose settings did not change are taken over from `previous`, so that a slider redoes none of them. */
export async function buildScene(
  settings: SceneSettings,
  previous: BuiltScene | undefined,
  opened: OpenedFiles,
  options: TaskOptions,
): Promise<BuiltScene> {
  const { inputs, part } = partsAfter(previous);
  const { scene: id, studio, floor, materials, override, camera, sky: skyChange } = settings;
  const [source, sky] = await Promise.all([
    part('source', id, () => loadScene(id, opened, options)),
    part('sky', skyChange.name, () =>
      skyChange.name ? loadSky(skyChange.name, opened, options) : undefined,
    ),
  ]);
  const { loaded, file } = source;
  const staging = {
    variant: variantNames(loaded).find((name) => name === settings.variant),
    ...(isBareModel(file) && { studio, up: standsUp(settings, loaded) ? ('z' as const) : ('y' as const) }),
  };
  const original = part('original', [id, staging], () => editScene(loaded, staging));
  const staged = part('staged', [inputs.original, floor], () => editScene(original, { floor }));
  const dressed = part('dressed', [inputs.staged, materials, override], () =>
    editScene(staged, { materials, override }),
  );
  const scene = editScene(dressed, { ...givenOptions(settings, 'scene'), camera, sky, skyChange });
  return { inputs, settings, source, file, loaded, original, staged, dressed, scene, sky };
}

/** The page's slider adds to the scene's exposure, and its meter looks past the user's camera and turn of the sky. */
export function lookOf({ look, autoExposure }: Settings, { original, sky }: BuiltScene): LookOptions {
  const unmetered = original.exposure === 'auto' && autoExposure === false ? 0 : undefined;
  return {
    ...look,
    exposure: autoExposure ? 'auto' : unmetered,
    compensation: look.exposure,
    meteredAs: { camera: original.camera, environment: editScene(original, { sky }).environment },
  };
}

import type { TaskOptions } from '../../core/tasks.ts';
import { openScene, openSky, type LoadedSky } from '../../engine/sources.ts';
import { editScene } from '../../scene/edit.ts';
import { givenOptions } from '../../scene/options.ts';
import type { Scene } from '../../scene/scene.ts';
import { variantNames } from '../../scene/variants.ts';
import { standsOnZ } from '../../scene/studio-up.ts';
import { isBareModel, type OpenedFile, type OpenedFiles } from './opened-files.ts';
import { uneditedScene, type SceneSettings } from './settings.ts';

/** A scene at each stage of its edits. */
export interface BuiltScene {
  settings: SceneSettings;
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

const ORIGINAL_KEYS = ['scene', 'variant', 'zUp', 'studio'] as const;

/** Stages whose settings did not change are taken over from `previous`, so the renderer keeps their tables. */
export async function buildScene(
  settings: SceneSettings,
  previous: BuiltScene | undefined,
  opened: OpenedFiles,
  options: TaskOptions,
): Promise<BuiltScene> {
  const keptIf = (...keys: (keyof SceneSettings)[]) =>
    keys.every((key) => previous?.settings[key] === settings[key]) ? previous : undefined;
  const { studio, autoExposure, floor, materials, override, camera, sky: skyChange } = settings;
  const keptSky = skyChange.name === previous?.settings.sky.name ? previous.sky : undefined;
  const [{ loaded, file }, sky] = await Promise.all([
    keptIf('scene') ?? loadScene(settings.scene, opened, options),
    skyChange.name === null ? undefined : (keptSky ?? loadSky(skyChange.name, opened, options)),
  ]);
  const variant = variantNames(loaded).find((name) => name === settings.variant);
  const original =
    keptIf(...ORIGINAL_KEYS)?.original ??
    editScene(loaded, { variant, ...(isBareModel(file) && { zUp: standsUp(settings, loaded), studio }) });
  const staged = keptIf(...ORIGINAL_KEYS, 'floor')?.staged ?? editScene(original, { floor });
  const dressed =
    keptIf(...ORIGINAL_KEYS, 'floor', 'materials', 'override')?.dressed ??
    editScene(staged, { materials, override });
  const exposure = autoExposure ? 'auto' : autoExposure === false && dressed.exposure === 'auto' ? 0 : null;
  const scene = {
    ...editScene(dressed, { ...givenOptions(settings, 'scene'), camera, sky, skyChange, exposure }),
    meteredAs: { camera: original.camera, environment: editScene(original, { sky }).environment },
  };
  return { settings, file, loaded, original, staged, dressed, scene, sky };
}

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
import type { SceneSettings, Settings } from './settings.ts';

/** A scene at each stage of its edits. */
export interface BuiltScene extends Derived {
  settings: SceneSettings;
  source: Pick<BuiltScene, 'file' | 'loaded'>;
  /** Absent for a built-in scene. */
  file?: OpenedFile<'scene'>;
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

/** Whether a bare model is shown with its Z axis up. */
export function standsUp({ zUp, studio }: SceneSettings, loaded: Scene): boolean {
  return zUp ?? (studio && standsOnZ(loaded));
}

/** Edits go by index, so they must follow their materials into a new list. Those of a material that is gone are dropped. */
export function movedEdits<Key>({ materials }: SceneSettings, before: Key[], after: Key[]) {
  const moved = Object.entries(materials).map(
    ([index, edit]) => [after.indexOf(before[Number(index)]), edit] as const,
  );
  return Object.fromEntries(moved.filter(([index]) => index >= 0));
}

export function chooseVariant(
  variant: string | null,
  current: SceneSettings,
  loaded: Scene,
): Partial<SceneSettings> {
  const [before, after] = [current.variant, variant].map(
    (name) => editScene(loaded, { variant: name, floor: current.floor }).materials,
  );
  return { variant, materials: movedEdits(current, before, after) };
}

async function loadScene(id: string, opened: OpenedFiles, options: TaskOptions) {
  const file = opened.get<'scene'>(id);
  return { loaded: await (file?.load(options) ?? openScene(id)), file };
}

async function loadSky(id: string, opened: OpenedFiles, options: TaskOptions) {
  const file = opened.get<'sky'>(id);
  return { ...(await (file?.load(options) ?? openSky(id, options))), file };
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
  const scene = editScene(dressed, {
    ...givenOptions(settings, 'scene'),
    camera,
    sky,
    skyIntensity: skyChange.intensity,
    skyRotation: skyChange.rotation,
  });
  return { inputs, settings, source, file, loaded, original, staged, dressed, scene, sky };
}

/** An exposure that a scene states was chosen for its own sky, so under another it is metered. */
export function isMetered({ autoExposure, sky }: SceneSettings, { exposure }: Scene): boolean {
  return autoExposure ?? (exposure === 'auto' || (exposure !== undefined && sky.name !== null));
}

/** The page's slider adds to the scene's exposure. */
export function lookOf(settings: Settings, { original }: BuiltScene): LookOptions {
  const { look } = settings;
  const unmetered = original.exposure === 'auto' ? 0 : undefined;
  return {
    ...look,
    exposure: isMetered(settings, original) ? 'auto' : unmetered,
    compensation: look.exposure,
  };
}

import type { FloatImage } from '../../core/image.ts';
import type { TaskOptions } from '../../core/tasks.ts';
import { withFloor } from '../../scene/floor.ts';
import { plainSky, type Environment, type Scene } from '../../scene/scene.ts';
import { standUpright } from '../../scene/upright.ts';
import { editMaterials } from '../../scene/material-edit.ts';
import { isBareModel, type OpenedFiles } from './opened-files.ts';
import { loadScene, loadSky, type LoadedScene, type LoadedSky } from './scene-sources.ts';
import type { SceneSettings, SkySettings } from './settings.ts';

export interface BuiltScene extends LoadedScene {
  settings: SceneSettings;
  /** As it was loaded, but upright. */
  original: Scene;
  /** The original, on its floor if it has one. */
  staged: Scene;
  /** With the settings' edits. */
  scene: Scene;
  /** The sky that replaces the scene's own, if any. */
  sky?: LoadedSky;
}

/** For the names of exports. */
export function sceneName({ file, original, settings }: BuiltScene): string {
  return file ? original.name : settings.scene;
}

function editEnvironment(own: Environment, sky: SkySettings, image?: FloatImage): Environment {
  const base = image ? plainSky(image) : own;
  return {
    ...base,
    intensity: base.intensity * sky.intensity,
    rotation: base.rotation + sky.rotation,
  };
}

/** Parts whose settings did not change keep the identity they had in `previous`, so the renderer keeps them. */
export async function buildScene(
  settings: SceneSettings,
  previous: BuiltScene | undefined,
  opened: OpenedFiles,
  options: TaskOptions,
): Promise<BuiltScene> {
  const keptIf = (...keys: (keyof SceneSettings)[]) =>
    keys.every((key) => previous?.settings[key] === settings[key]) ? previous : undefined;
  const skyName = settings.sky.name;
  const keptSky = skyName === previous?.settings.sky.name ? previous.sky : undefined;
  const [{ loaded, file }, sky] = await Promise.all([
    keptIf('scene') ?? loadScene(settings.scene, opened, options),
    skyName === null ? undefined : (keptSky ?? loadSky(skyName, opened, options)),
  ]);
  const isTurned = settings.zUp && isBareModel(file);
  const original = keptIf('scene', 'zUp')?.original ?? (isTurned ? standUpright(loaded) : loaded);
  const staged = keptIf('scene', 'zUp', 'floor')?.staged ?? (settings.floor ? withFloor(original) : original);
  const edited = editMaterials(staged.materials, settings.materials, settings.override);
  const scene: Scene = {
    ...staged,
    warnings: [...staged.warnings, ...edited.warnings],
    camera: settings.camera ?? original.camera,
    bounces: settings.bounces ?? original.bounces,
    sequence: settings.sequence ?? original.sequence,
    materials: keptIf('scene', 'floor', 'materials', 'override')?.scene.materials ?? edited.materials,
    environment:
      keptIf('scene', 'sky')?.scene.environment ??
      editEnvironment(original.environment, settings.sky, sky?.image),
  };
  return { settings, loaded, original, file, staged, scene, sky };
}

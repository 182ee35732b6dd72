import type { FloatImage } from '../../core/image.ts';
import { loadBuiltInScene, loadBuiltInSky } from '../../loaders/built-in.ts';
import type { Environment, Scene } from '../../scene/scene.ts';
import { editMaterial } from './material-edit.ts';
import type { SceneSettings, SkySettings } from './settings.ts';

export interface BuiltScene {
  settings: SceneSettings;
  /** As it was loaded. */
  original: Scene;
  /** With the settings' edits. */
  scene: Scene;
  /** The sky that replaces the scene's own, if any. */
  skyImage?: FloatImage;
}

function editEnvironment(own: Environment, sky: SkySettings, image?: FloatImage): Environment {
  const base: Environment = image ? { image, color: [1, 1, 1], intensity: 1, rotation: 0 } : own;
  return {
    ...base,
    intensity: base.intensity * sky.intensity,
    rotation: base.rotation + sky.rotation,
  };
}

async function loadSky(name: string | null, previous?: BuiltScene): Promise<FloatImage | undefined> {
  if (name === null) return undefined;
  return name === previous?.settings.sky.name ? previous.skyImage : loadBuiltInSky(name);
}

/** Parts whose settings did not change keep the identity they had in `previous`, so the renderer keeps them. */
export async function buildScene(settings: SceneSettings, previous?: BuiltScene): Promise<BuiltScene> {
  const kept = previous?.settings.scene === settings.scene ? previous : undefined;
  const [original, skyImage] = await Promise.all([
    kept?.original ?? loadBuiltInScene(settings.scene),
    loadSky(settings.sky.name, previous),
  ]);
  const scene: Scene = {
    ...original,
    camera: settings.camera ?? original.camera,
    bounces: settings.bounces ?? original.bounces,
    materials:
      kept?.settings.materials === settings.materials
        ? kept.scene.materials
        : original.materials.map((material, index) => editMaterial(material, settings.materials[index])),
    environment:
      kept?.settings.sky === settings.sky
        ? kept.scene.environment
        : editEnvironment(original.environment, settings.sky, skyImage),
  };
  return { settings, original, scene, skyImage };
}

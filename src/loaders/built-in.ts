import { InputError } from '../core/errors.ts';
import { BUILT_IN_SCENES, isSceneName } from '../scene/catalog.ts';
import type { Scene } from '../scene/scene.ts';
import { oneOf } from '../scene/schema-parts.ts';
import type { SceneFile } from '../scene/schema.ts';
import { validateSceneFile } from '../scene/validate.ts';
import { buildScene } from './build-scene.ts';
import type { FileSource } from './files.ts';

export { loadBuiltInSky } from './built-in-sky.ts';

// A few kilobytes in all, so bundling them is cheaper than a request for the first.
const SCENE_FILES = import.meta.glob('../../scenes/*.json', { eager: true, import: 'default' });

const NO_FILES: FileSource = {
  read: (path) => Promise.reject(new InputError(`${path}: a built-in scene cannot refer to files`)),
};

export function builtInSceneFile(name: string): SceneFile {
  if (!isSceneName(name))
    throw new InputError(`${name}: no such built-in scene, expected ${oneOf(Object.keys(BUILT_IN_SCENES))}`);
  return validateSceneFile(SCENE_FILES[`../../scenes/${name}.json`], `${name}.json`);
}

export async function loadBuiltInScene(name: string): Promise<Scene> {
  return buildScene(builtInSceneFile(name), `${name}.json`, NO_FILES);
}

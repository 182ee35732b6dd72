import { InputError } from '../core/errors.ts';
import { BUILT_IN_SCENES, isSceneName } from '../scene/catalog.ts';
import type { Scene } from '../scene/scene.ts';
import { oneOf } from '../scene/schema-parts.ts';
import { validateSceneFile } from '../scene/validate.ts';
import { buildScene } from './build-scene.ts';
import type { FileSource } from './files.ts';

export { loadBuiltInSky } from './built-in-sky.ts';

// A few kilobytes in all, so bundling them is cheaper than a request for the first.
const SCENE_FILES = import.meta.glob('../../scenes/*.json', { eager: true, import: 'default' });

const NO_FILES: FileSource = {
  read: (path) => Promise.reject(new InputError(`${path}: a built-in scene cannot refer to files`)),
};

export async function loadBuiltInScene(name: string): Promise<Scene> {
  if (!isSceneName(name))
    throw new InputError(`${name}: no such built-in scene, expected ${oneOf(Object.keys(BUILT_IN_SCENES))}`);
  const path = `${name}.json`;
  return buildScene(validateSceneFile(SCENE_FILES[`../../scenes/${path}`], path), path, NO_FILES);
}

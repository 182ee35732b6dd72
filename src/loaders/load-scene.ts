import { InputError } from '../core/errors.ts';
import type { Scene } from '../scene/scene.ts';
import { buildScene, buildModelScene } from './build-scene.ts';
import { baseName, extensionOf, type FileSource } from './files.ts';
import { isPbrt, MODEL_FORMATS, SCENE_EXTENSIONS } from './formats.ts';
import { expectExtension, namesOf, readAs } from './read-as.ts';
import { parseSceneFile } from './scene-text.ts';

/** Reads a scene file, or a model file as a scene (framed, under the default sky), or the best of them in a zip. */
export async function loadScene(path: string, files: FileSource): Promise<Scene> {
  const extension = expectExtension(path, SCENE_EXTENSIONS);
  if (extension === 'zip') return loadZippedScene(path, files);
  if (extension !== 'json') return buildModelScene(await readAs(MODEL_FORMATS, path, files), path, files);
  return buildScene(await parseSceneFile(await files.read(path), path), path, files);
}

async function loadZippedScene(path: string, files: FileSource): Promise<Scene> {
  const { FileSet } = await import('./file-set.ts');
  const zipped = await FileSet.from([[path, await files.read(path)]]);
  const [best, ...others] = zipped.scenes;
  if (!best) throw new InputError(`${path}: it holds no scene file and no ${namesOf(MODEL_FORMATS)} model`);
  const scene = await loadScene(best, zipped);
  // Models beside a scene file are its parts.
  if (others.length === 0 || extensionOf(best) === 'json' || isPbrt(best)) return scene;
  const warning = `${path}: it holds ${zipped.scenes.length} models, of which ${baseName(best)} was opened.`;
  return { ...scene, warnings: [warning, ...scene.warnings] };
}

import { InputError, messageOf } from '../core/errors.ts';
import type { Scene } from '../scene/scene.ts';
import { validateSceneFile } from '../scene/validate.ts';
import { buildScene, buildModelScene } from './build-scene.ts';
import { baseName, extensionOf, type FileSource } from './files.ts';
import { expectExtension, MODEL_FORMATS, readAs, SCENE_EXTENSIONS } from './formats.ts';
import { decodeText } from './text.ts';

/** Reads a scene file, or a model file as a scene (framed, under the default sky), or the best of them in a zip. */
export async function loadScene(path: string, files: FileSource): Promise<Scene> {
  const extension = expectExtension(path, SCENE_EXTENSIONS);
  if (extension === 'zip') return loadZippedScene(path, files);
  if (extension !== 'json') return buildModelScene(await readAs(MODEL_FORMATS, path, files), path, files);
  const json = parseJson(decodeText(await files.read(path)), path);
  return buildScene(validateSceneFile(json, path), path, files);
}

async function loadZippedScene(path: string, files: FileSource): Promise<Scene> {
  const { FileSet } = await import('./file-set.ts');
  const zipped = await FileSet.from([[path, await files.read(path)]]);
  const [best, ...others] = zipped.scenes;
  if (!best) throw new InputError(`${path}: it holds no scene file and no glTF, OBJ or PLY model`);
  const scene = await loadScene(best, zipped);
  // Models beside a scene file are its parts.
  if (others.length === 0 || extensionOf(best) === 'json') return scene;
  const warning = `${path}: it holds ${zipped.scenes.length} models, of which ${baseName(best)} was opened.`;
  return { ...scene, warnings: [warning, ...scene.warnings] };
}

function parseJson(text: string, path: string): unknown {
  if (text.trim() === '') throw new InputError(`${path}: the file is empty`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path}: not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}`, {
      cause: error,
    });
  }
}

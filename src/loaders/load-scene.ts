import { InputError, messageOf } from '../core/errors.ts';
import type { Scene } from '../scene/scene.ts';
import { validateSceneFile } from '../scene/validate.ts';
import { buildScene, buildModelScene } from './build-scene.ts';
import type { FileSource } from './files.ts';
import { expectExtension, MODEL_FORMATS, readAs } from './formats.ts';
import { decodeText } from './text.ts';

/** Reads a scene file, or a model file as a scene: framed, under the default sky. */
export async function loadScene(path: string, files: FileSource): Promise<Scene> {
  if (expectExtension(path, ['json', ...Object.keys(MODEL_FORMATS)]) !== 'json') {
    return buildModelScene(await readAs(MODEL_FORMATS, path, files), path, files);
  }
  const json = parseJson(decodeText(await files.read(path)), path);
  return buildScene(validateSceneFile(json, path), path, files);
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

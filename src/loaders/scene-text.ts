import { InputError } from '../core/errors.ts';
import { respell } from '../scene/respell.ts';
import { sceneFileSchema, type SceneFile } from '../scene/schema.ts';
import { validateSceneFile } from '../scene/validate.ts';
import { blameFile } from './blame-file.ts';
import { decodeText } from './text.ts';

/** Reads and checks a scene file as people type it: with comments, trailing commas, and names in any case. */
export async function parseSceneFile(bytes: Uint8Array, path: string): Promise<SceneFile> {
  const text = decodeText(bytes);
  if (text.trim() === '') throw new InputError(`${path}: the file is empty`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    const { parseTypedJson } = await import('./typed-json.ts');
    json = await blameFile(path, 'JSON', () => parseTypedJson(text, path));
  }
  return validateSceneFile(respell(sceneFileSchema, json), path);
}

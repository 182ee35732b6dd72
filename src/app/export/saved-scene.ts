import { zipSync } from 'fflate';
import { InputError } from '../../core/errors.ts';
import { sceneFileName } from '../../export/file-name.ts';
import { editSceneFile, formatSceneFile } from '../../export/scene-file.ts';
import { builtInSceneFile } from '../../loaders/built-in.ts';
import { isPbrt } from '../../loaders/formats.ts';
import { baseName, resolvePath } from '../../loaders/files.ts';
import { parseSceneFile } from '../../loaders/scene-text.ts';
import { DEFAULT_SKY, type SkyName } from '../../scene/catalog.ts';
import type { Look } from '../../scene/options.ts';
import type { EnvironmentEntry, SceneFile } from '../../scene/schema.ts';
import { FROM_Z_UP } from '../../scene/edit.ts';
import { isSceneFile } from '../state/opened-files.ts';
import { sceneName, standsUp, type BuiltScene } from '../state/scene-builder.ts';
import type { ExportedFile } from './export-picture.ts';

function withoutCommonFolder(contents: Map<string, Uint8Array>): Record<string, Uint8Array> {
  const paths = [...contents.keys()];
  let folder = paths[0].slice(0, paths[0].lastIndexOf('/') + 1);
  while (!paths.every((path) => path.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, '');
  return Object.fromEntries([...contents].map(([path, bytes]) => [path.slice(folder.length), bytes]));
}

async function sourceOf({ file, settings, loaded, original }: BuiltScene): Promise<SceneFile> {
  if (!file) return builtInSceneFile(settings.scene);
  if (isSceneFile(file)) return parseSceneFile(await file.files.read(file.path), file.path);
  // The lamp that the studio gives a dark room comes before the model's own.
  const added = original.lights?.slice(0, original.lights.length - (loaded.lights?.length ?? 0));
  return {
    ...(settings.studio && { environment: { sky: 'black-cards' } }),
    objects: [{ file: baseName(file.path), ...(standsUp(settings, loaded) && { rotate: FROM_Z_UP }) }],
    ...(added?.length && { lights: added }),
    groundHeight: original.groundHeight,
  };
}

function skyOf({ sky, settings, original }: BuiltScene, source: SceneFile): EnvironmentEntry {
  if (sky)
    return sky.file ? { file: `skies/${baseName(sky.file.path)}` } : { sky: settings.sky.name as SkyName };
  const { file, sky: name = DEFAULT_SKY } = source.environment ?? {};
  if (file) return { file };
  if (
    original.environment.image &&
    !source.environment?.sky &&
    source.objects.some((own) => 'file' in own && isPbrt(own.file))
  )
    return {};
  return original.environment.image ? { sky: name } : {};
}

/**
 * The scene with its edits, as a scene file: alone, or in a zip with the user's files that it needs. The exposure
 * is a number even if it was metered, since another camera would not give the same reading.
 */
export async function saveScene(built: BuiltScene | undefined, look?: Look): Promise<ExportedFile> {
  if (!built) throw new InputError('There is no scene to save yet.');
  const { file, sky: ownSky } = built;
  const source = await sourceOf(built);
  const sky = skyOf(built, source);
  const edited = {
    ...editSceneFile({ ...built, source, sky }),
    exposure: look?.exposure || undefined,
    toneMap: look?.toneMap,
  };
  const json = new TextEncoder().encode(formatSceneFile(edited));
  const name = sceneFileName(sceneName(built), 'json');
  const path = resolvePath(file?.path ?? '', name);

  const contents = new Map<string, Uint8Array>();
  if (file) {
    const replacedSky = ownSky && source.environment?.file && resolvePath(path, source.environment.file);
    for (const used of file.used.keys()) {
      const isReplaced = used === replacedSky || (used === file.path && isSceneFile(file));
      if (!isReplaced) contents.set(used, await file.files.read(used));
    }
  }
  if (ownSky?.file)
    contents.set(resolvePath(path, sky.file!), await ownSky.file.files.read(ownSky.file.path));
  if (contents.size === 0) return { name, bytes: json };
  // Stored, not deflated: most of the bytes are compressed already, and the page would stall on the rest.
  const bytes = zipSync(withoutCommonFolder(contents.set(path, json)), { level: 0 });
  return { name: sceneFileName(sceneName(built), 'zip'), bytes };
}

import { InputError } from '../core/errors.ts';
import { openScene, openSky, type Located } from '../engine/sources.ts';
import { FileSet } from '../loaders/file-set.ts';
import { MODEL_FORMATS } from '../loaders/formats.ts';
import { IMAGE_FORMATS } from '../loaders/image-formats.ts';
import { namesOf } from '../loaders/read-as.ts';
import { innerOptions } from './arguments.ts';
import { SceneHandle, SkyHandle } from './handles.ts';
import type { Scene, Sky, Source, TaskOptions } from './types.ts';
import { urlFiles } from './url-files.ts';

const WANTED = {
  scenes: `scene file and no ${namesOf(MODEL_FORMATS)} model`,
  skies: `${namesOf(IMAGE_FORMATS)} image, besides a model's textures`,
};

/** Reads a scene file, a model (glTF, GLB, OBJ, PLY, STL), a zip of them, or a built-in scene. */
export async function loadScene(source: Source, options: TaskOptions = {}): Promise<Scene> {
  return new SceneHandle(await openScene(await locate(source, 'scenes', options), innerOptions(options)));
}

/** Reads a lat-long HDR, EXR, PFM, PNG, JPEG or WebP image, or a built-in sky. */
export async function loadSky(source: Source, options: TaskOptions = {}): Promise<Sky> {
  return new SkyHandle(await openSky(await locate(source, 'skies', options), innerOptions(options)));
}

async function locate(source: Source, kind: keyof typeof WANTED, options: TaskOptions): Promise<Located> {
  if (typeof source === 'string' && !/[./:]/.test(source)) return source;
  if (typeof source === 'string' || source instanceof URL) return urlFiles(source, options.signal);
  const entries = entriesOf(source);
  const files = await FileSet.from(entries, innerOptions(options));
  const [path] = files[kind];
  if (path) return { path, files };
  throw new InputError(`${entries[0]?.[0] ?? 'source'}: the files given hold no ${WANTED[kind]}`);
}

function entriesOf(source: Exclude<Source, string | URL>): [string, Blob | Uint8Array][] {
  const refuse = (): never => {
    throw new InputError(
      `source: expected a name, a URL, files, or contents by path: { 'model.glb': bytes }`,
    );
  };
  if (source instanceof File) return entriesOf([source]);
  if (!source || source instanceof Blob || source instanceof ArrayBuffer) return refuse();
  if (Symbol.iterator in Object(source)) {
    return Array.from(source as Iterable<File>, (file) =>
      file instanceof File ? [file.webkitRelativePath || file.name, file] : refuse(),
    );
  }
  return Object.entries(source).map(([path, content]) => [path, new Blob([content])]);
}

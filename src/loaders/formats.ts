import { InputError } from '../core/errors.ts';
import type { FloatImage } from '../core/image.ts';
import { blameFile } from './blame-file.ts';
import { CONVERSIONS } from './conversions.ts';
import { extensionOf, type FileSource } from './files.ts';
import type { Model } from './model.ts';

/** A format's module. `path` and `files` let it read the files that lie beside its own. */
interface Format<Result> {
  parse(bytes: Uint8Array, path: string, files: FileSource): Result | Promise<Result>;
}

type FormatTable<Result> = Record<string, () => Promise<Format<Result>>>;

// By extension. Each is imported on first use, so that a page downloads only the parsers it needs.
export const MODEL_FORMATS: FormatTable<Model> = {
  glb: () => import('./gltf/gltf.ts'),
  gltf: () => import('./gltf/gltf.ts'),
  obj: () => import('./obj/obj.ts'),
  ply: () => import('./ply/ply.ts'),
  stl: () => import('./stl/stl.ts'),
};

/** What opens as a scene. */
export const SCENE_EXTENSIONS = ['json', ...Object.keys(MODEL_FORMATS), 'zip'];

/** Skies that may as well be textures. */
export const SRGB_EXTENSIONS = ['png', 'jpg', 'jpeg', 'webp'];

export const IMAGE_FORMATS: FormatTable<FloatImage & { warnings?: string[] }> = {
  hdr: () => import('./hdr.ts'),
  exr: () => import('./exr/exr.ts'),
  pfm: () => import('./pfm.ts'),
  ...Object.fromEntries(SRGB_EXTENSIONS.map((name) => [name, () => import('./srgb-sky.ts')])),
};

/** Refuses a path whose extension is not among `extensions`. */
export function expectExtension(path: string, extensions: readonly string[]): string {
  const extension = extensionOf(path);
  if (extensions.includes(extension)) return extension;
  const advice = extensions.includes('glb') && CONVERSIONS.get(extension);
  if (advice) throw new InputError(`${path}: unsupported file type. ${advice}`);
  const expected = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
    extensions.map((name) => `.${name}`),
  );
  throw new InputError(`${path}: unsupported file type, expected ${expected}`);
}

/** Reads a file with the format that its extension names. */
export async function readAs<Result>(
  formats: FormatTable<Result>,
  path: string,
  files: FileSource,
): Promise<Result> {
  const extension = expectExtension(path, Object.keys(formats));
  const [bytes, format] = await Promise.all([files.read(path), formats[extension]()]);
  if (bytes.length === 0) throw new InputError(`${path}: the file is empty`);
  return blameFile(path, extension.toUpperCase(), () => format.parse(bytes, path, files));
}

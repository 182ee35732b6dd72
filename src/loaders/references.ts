import { InputError } from '../core/errors.ts';
import { extensionOf, resolvePath, unescaped, type FileSource } from './files.ts';

/** A scheme has two letters or more, which tells it from a Windows drive. */
const REMOTE = /^([a-z][a-z\d+.-]+:|\/\/)/i;
const ABSOLUTE = /^([a-z]:|\/)/i;

/** The only kinds of file that a model may read from above its own folder. */
const COMPANIONS = 'bin glbin glbuf mtl png jpg jpeg webp avif ktx2 tga bmp gif tif tiff'.split(' ');
const TEXTURE_FOLDERS = ['', 'textures/', '../textures/'];
/** Of a path from another machine, this many of the last parts may still hold here. */
const LONGEST_TAIL = 4;

/** Reads what the model or material file at `from` refers to. It never asks for anything but a relative path. */
export async function readReference(
  files: FileSource,
  from: string,
  reference: string,
): Promise<{ path: string; bytes: Uint8Array }> {
  if (/^data:/i.test(reference))
    return { path: `${from} (embedded)`, bytes: await readDataUri(reference, from) };
  const written = reference.replaceAll('\\', '/').replace(/^file:\/*/i, '/');
  // "//textures/a.png" is how Blender writes a relative path, and "\\host\a.png" a share: both may lie nearby.
  const isRemote = REMOTE.test(written);
  // glTF escapes its references and OBJ does not, but exporters of each do the other.
  const decoded = unescaped(written).replaceAll('\\', '/');
  const spellings = isRemote && !written.startsWith('//') ? [] : [decoded, written];
  const paths = spellings.flatMap(placesOf).map((place) => resolvePath(from, place));

  let firstError: InputError | undefined;
  for (const path of new Set(paths)) {
    try {
      return { path, bytes: await files.read(path) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      firstError ??= error;
    }
  }
  if (isRemote)
    throw new InputError(`${reference}: files on other hosts are never fetched; put it beside ${from}`);
  if (isFollowed(spellings[0]) && firstError) throw firstError;
  throw new InputError(`${reference}: no such file beside ${from}, and a path like this one is not followed`);
}

function isFollowed(reference: string): boolean {
  const path = resolvePath('', reference);
  if (ABSOLUTE.test(path) || path === '') return false;
  return path.split('/')[0] !== '..' || COMPANIONS.includes(extensionOf(path));
}

/** The paths to try: the one written, its tails, then the usual folders for textures. */
function placesOf(reference: string): string[] {
  const parts = reference.split('/').filter((part) => !/^\.{0,2}$/.test(part));
  const tails = parts.map((_, start) => parts.slice(start).join('/')).slice(-LONGEST_TAIL);
  const nearby = parts.slice(-1).flatMap((name) => TEXTURE_FOLDERS.map((folder) => folder + name));
  return [reference, ...tails, ...nearby].filter(isFollowed);
}

async function readDataUri(uri: string, from: string): Promise<Uint8Array> {
  try {
    return new Uint8Array(await (await fetch(uri)).arrayBuffer());
  } catch (cause) {
    throw new InputError(`${from}: an embedded data: URI is damaged`, { cause });
  }
}

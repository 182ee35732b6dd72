import { constants } from 'node:fs';
import { access, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { InputError, messageOf } from '../core/errors.ts';
import { foldName } from '../loaders/files.ts';
import { checkLimit } from '../loaders/limits.ts';
import type { Source } from './page/host.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

export function failOn(path: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    throw new InputError(`${path}: ${CAUSES[error.code ?? ''] ?? messageOf(error)}.`);
  };
}

const statIfThere = (path: string) => stat(path, { bigint: true }).catch(() => undefined);

/** A pipe or a device could be read for ever, so only regular files pass. */
export async function checkInputFile(path: string): Promise<void> {
  const stats = await stat(path).catch(failOn(path));
  if (stats.isDirectory()) throw new InputError(`${path}: expected a file, found a folder.`);
  if (!stats.isFile()) throw new InputError(`${path}: not a regular file.`);
  checkLimit(path, stats.size, 'bytes');
}

export async function readInputFile(path: string): Promise<Uint8Array> {
  await checkInputFile(path);
  return readFile(path).catch(failOn(path));
}

/** Models made on Windows or macOS name their files in any case. Returns `path` itself if nothing matches. */
export async function findIgnoringCase(path: string): Promise<string> {
  if (dirname(path) === path || (await statIfThere(path))) return path;
  const folder = await findIgnoringCase(dirname(path));
  const names = await readdir(folder).catch(() => []);
  const name = names.find((name) => foldName(name) === foldName(basename(path)));
  return name ? join(folder, name) : path;
}

/** Decides whether an argument is a file or one of `builtIns`. A file of that name wins. */
export async function resolveSource(argument: string, builtIns: object, kind: string): Promise<Source> {
  const stats = await statIfThere(argument);
  if (!stats?.isFile() && Object.hasOwn(builtIns, argument)) return { builtIn: argument };
  if (!stats && /^[\w-]*$/.test(argument)) {
    throw new InputError(
      `${argument}: no such file or built-in ${kind} (${Object.keys(builtIns).join(', ')}).`,
    );
  }
  await checkInputFile(argument);
  return { file: toPagePath(argument) };
}

/** The loaders take paths with forward slashes. */
export function toPagePath(path: string): string {
  return path.replaceAll(sep, '/');
}

/** Finds out before a long render that its result could not be saved, or would replace one of `inputs`. */
export async function checkOutputFile(path: string, inputs: (Source | undefined)[]): Promise<void> {
  const folder = dirname(path);
  if (!(await statIfThere(folder))?.isDirectory())
    throw new InputError(`${path}: there is no folder ${folder}.`);
  const existing = await statIfThere(path);
  if (existing?.isDirectory()) throw new InputError(`${path}: expected a file, found a folder.`);
  await access(existing ? path : folder, constants.W_OK).catch(failOn(path));
  for (const input of inputs) {
    if (input && 'file' in input && (await isSameFile(path, input.file)))
      throw new InputError(`${path}: this is also an input, and would be overwritten.`);
  }
}

/** NTFS's inode numbers need all 64 bits. Some network drives give every file 0, and there the paths decide. */
async function isSameFile(first: string, second: string): Promise<boolean> {
  const [a, b] = await Promise.all([first, second].map(statIfThere));
  if (!a || !b) return false;
  if (a.ino !== 0n && b.ino !== 0n) return a.dev === b.dev && a.ino === b.ino;
  const real = (path: string) => realpath(path).catch(() => resolve(path));
  return (await real(first)) === (await real(second));
}

/** Finds out before a long run that `folder` could not be made or written to. */
export async function checkOutputFolder(folder: string): Promise<void> {
  let nearest = resolve(folder);
  while (!(await statIfThere(nearest)) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  if (!(await statIfThere(nearest))?.isDirectory())
    throw new InputError(`${folder}: expected a folder, found a file.`);
  await access(nearest, constants.W_OK).catch(failOn(folder));
}

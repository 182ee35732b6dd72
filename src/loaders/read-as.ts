import { InputError } from '../core/errors.ts';
import { blameFile } from './blame-file.ts';
import { CONVERSIONS } from './conversions.ts';
import { extensionOf, type FileSource } from './files.ts';

/** A format's module. `path` and `files` let it read the files that lie beside its own. */
interface Format<Result> {
  parse(bytes: Uint8Array, path: string, files: FileSource): Result | Promise<Result>;
}

/** By extension. Each is imported on first use, so that a page downloads only the parsers it needs. */
export type FormatTable<Result> = Record<string, { name: string; load(): Promise<Format<Result>> }>;

const eitherOf = (words: Iterable<string>) =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words);

/** For a reader, such as "glTF, OBJ, PLY or STL". */
export const namesOf = (formats: FormatTable<unknown>) =>
  eitherOf(new Set(Object.values(formats).map(({ name }) => name)));

/** Refuses a path whose extension is not among `extensions`. */
export function expectExtension(path: string, extensions: readonly string[]): string {
  const extension = extensionOf(path);
  if (extensions.includes(extension)) return extension;
  const advice = extensions.includes('glb') && CONVERSIONS.get(extension);
  if (advice) throw new InputError(`${path}: unsupported file type. ${advice}`);
  const expected = eitherOf(extensions.map((name) => `.${name}`));
  throw new InputError(`${path}: unsupported file type, expected ${expected}`);
}

/** Reads a file with the format that its extension names. */
export async function readAs<Result>(
  formats: FormatTable<Result>,
  path: string,
  files: FileSource,
): Promise<Result> {
  const extension = expectExtension(path, Object.keys(formats));
  const [bytes, format] = await Promise.all([files.read(path), formats[extension].load()]);
  if (bytes.length === 0) throw new InputError(`${path}: the file is empty`);
  return blameFile(path, extension.toUpperCase(), () => format.parse(bytes, path, files));
}

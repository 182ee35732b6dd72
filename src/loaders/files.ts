/** Where loaders get their bytes: a folder on disk, dropped files, a server. */
export interface FileSource {
  /** Paths are '/'-separated, and match by `foldName` if not exactly. Rejects with an InputError that names the path. */
  read(path: string): Promise<Uint8Array>;
}

/** A file whose size is known before it is read. */
export interface LazyFile {
  size: number;
  read(): Promise<Uint8Array>;
}

/** The path that `reference` means when written inside the file at `from`. Backslashes count as slashes. */
export function resolvePath(from: string, reference: string): string {
  const target = reference.replaceAll('\\', '/');
  const isAbsolute = /^([a-z]:)?\//i.test(target);
  const joined = isAbsolute ? target : from.slice(0, from.lastIndexOf('/') + 1) + target;
  const root = /^([a-z]+:)?\/+/i.exec(joined)?.[0] ?? '';
  const parts: string[] = [];
  for (const part of joined.slice(root.length).split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return root + parts.join('/');
}

/** Windows and macOS ignore case, and macOS writes an accent as a character of its own. */
export function foldName(path: string): string {
  return path.normalize().toLowerCase();
}

/** In lower case, without the dot; empty where there is none. */
export function extensionOf(path: string): string {
  return /\.([^./]+)$/.exec(path)?.[1].toLowerCase() ?? '';
}

/** The file's name without its folders. */
export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The file's name without its folders and extension. */
export function stemOf(path: string): string {
  return baseName(path).replace(/(.)\.[^.]+$/, '$1');
}

/** For parsers that take a whole ArrayBuffer; `bytes` may be a view of a larger one. */
export function toArrayBuffer(bytes: Uint8Array): ArrayBuffer {
  const isWhole = bytes.buffer instanceof ArrayBuffer && bytes.byteLength === bytes.buffer.byteLength;
  return isWhole ? bytes.buffer : new Uint8Array(bytes).buffer;
}

export const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** With `%20` and the like decoded. A path that holds a bare `%` was never escaped, and stays as it is. */
export function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

import { extensionOf, type FileSource } from '../../loaders/files.ts';

export interface OpenedFile {
  /** Stands in the settings where the name of a built-in scene or sky would. */
  id: string;
  kind: 'scene' | 'sky';
  path: string;
  /** It and the files that came with it. */
  files: FileSource;
}

export function isSceneFile({ path }: OpenedFile): boolean {
  return extensionOf(path) === 'json';
}

/** A model that was opened by itself, with no scene file to place it or light it. */
export function isBareModel(file: OpenedFile | undefined): boolean {
  return !!file && !isSceneFile(file);
}

/** The user's own scenes and skies. They stay in the menus until the page closes. */
export class OpenedFiles {
  #all: OpenedFile[] = [];
  #count = 0;
  readonly #listeners = new Set<() => void>();

  get(id: string | null): OpenedFile | undefined {
    return this.#all.find((file) => file.id === id);
  }

  /** Of a file that was opened more than once, the latest. */
  list(kind: OpenedFile['kind']): OpenedFile[] {
    const ofKind = this.#all.filter((file) => file.kind === kind);
    return [...new Map(ofKind.map((file) => [file.path, file])).values()];
  }

  add(kind: OpenedFile['kind'], paths: string[], files: FileSource): OpenedFile[] {
    const added = paths.map((path) => ({ id: `file:${++this.#count}`, kind, path, files }));
    this.#set([...this.#all, ...added]);
    return added;
  }

  remove(id: string | null): void {
    this.#set(this.#all.filter((file) => file.id !== id));
  }

  /** Frees the earlier versions of files, but for those in use. */
  prune(inUse: (string | null)[]): void {
    const listed = new Set([...this.list('scene'), ...this.list('sky')]);
    this.#set(this.#all.filter((file) => listed.has(file) || inUse.includes(file.id)));
  }

  /** Calls `listener` after every change. */
  watch(listener: () => void): void {
    this.#listeners.add(listener);
  }

  #set(all: OpenedFile[]): void {
    this.#all = all;
    for (const listener of this.#listeners) listener();
  }
}

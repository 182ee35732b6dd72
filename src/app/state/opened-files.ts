import type { TaskOptions } from '../../core/tasks.ts';
import { openScene, openSky, type LoadedSky } from '../../engine/sources.ts';
import { baseName, extensionOf, foldName, type FileSource } from '../../loaders/files.ts';
import type { Scene } from '../../scene/scene.ts';
import { isPbrt } from '../../loaders/formats.ts';

export interface Contents {
  scene: Scene;
  sky: LoadedSky;
}

export type Kind = keyof Contents;

const LOADERS = { scene: openScene, sky: openSky };

const nameOf = (path: string) => foldName(baseName(path));

/** Counts from the time, so that an id from before a reload names no other file. */
let lastId = Date.now();

/** A scene or sky of the user's, with the files that came with it. */
export class OpenedFile<Of extends Kind = Kind> {
  /** Stands in the settings where the name of a built-in scene or sky would. */
  readonly id = `file:${++lastId}`;
  readonly kind: Of;
  readonly path: string;
  /** Each file as it was when it was first read, since it may change on disk afterwards. */
  readonly used = new Map<string, Blob>();
  readonly files: FileSource = { read: (path) => this.#read(path) };
  /** Tells a scene file from another of its name, such as the one that Save scene makes of it. */
  checksum = 0;
  readonly #source: FileSource;
  readonly #namesAskedFor = new Set<string>();
  #preloaded: Contents[Of] | undefined;

  constructor(kind: Of, path: string, source: FileSource) {
    this.kind = kind;
    this.path = path;
    this.#source = source;
  }

  /** Whether loading it has looked for a file of this name, in any folder, found or not. */
  wasAskedFor(path: string): boolean {
    return this.#namesAskedFor.has(nameOf(path));
  }

  /** The same, with files that came later. They have no place in its folders, so they are found by name. */
  withCompanions(late: FileSource & { paths: string[] }): OpenedFile<Of> {
    const read = (path: string) => {
      const named = late.paths.filter((own) => nameOf(own) === nameOf(path));
      const own = named.find((own) => own.endsWith(path) || path.endsWith(own)) ?? named.at(0);
      return own === undefined ? this.#read(path) : late.read(own);
    };
    return new OpenedFile(this.kind, this.path, { read });
  }

  /** Keeps what it loads for the next `load`. */
  async preload(options: TaskOptions): Promise<Contents[Of]> {
    return (this.#preloaded = await this.load(options));
  }

  async load(options: TaskOptions): Promise<Contents[Of]> {
    const preloaded = this.#preloaded;
    this.#preloaded = undefined;
    return preloaded ?? ((await LOADERS[this.kind](this, options)) as Contents[Of]);
  }

  async #read(path: string): Promise<Uint8Array> {
    this.#namesAskedFor.add(nameOf(path));
    const kept = this.used.get(path);
    if (kept) return new Uint8Array(await kept.arrayBuffer());
    const bytes = await this.#source.read(path);
    this.used.set(path, new Blob([bytes as BlobPart]));
    if (path === this.path && isSceneFile(this))
      this.checksum = bytes.reduce((sum, byte) => (31 * sum + byte) | 0, 0);
    return bytes;
  }
}

export function isSceneFile({ path }: { path: string }): boolean {
  return extensionOf(path) === 'json';
}

/** A model that was opened by itself, with no scene file to place it or light it. */
export function isBareModel(file: OpenedFile | undefined): boolean {
  return !!file && !isSceneFile(file) && !isPbrt(file.path);
}

/** The user's own scenes and skies. They stay until the page closes, since undo may come back to any of them. */
export class OpenedFiles {
  readonly #all = new Map<string | null, OpenedFile>();
  /** By kind and path: of a file that was opened more than once, the latest. */
  readonly #listed = new Map<string, OpenedFile>();
  readonly #listeners = new Set<() => void>();

  get<Of extends Kind>(id: string | null): OpenedFile<Of> | undefined {
    return this.#all.get(id) as OpenedFile<Of> | undefined;
  }

  list(kind: Kind): OpenedFile[] {
    return [...this.#listed.values()].filter((file) => file.kind === kind);
  }

  /** The choice on a menu that stands for `id`. */
  listedAs<Id extends string | null>(id: Id): Id | string {
    const file = this.get(id);
    return (file && this.#listed.get(`${file.kind} ${file.path}`)?.id) ?? id;
  }

  add(files: OpenedFile[]): void {
    for (const file of files) {
      this.#all.set(file.id, file);
      this.#listed.set(`${file.kind} ${file.path}`, file);
    }
    for (const listener of this.#listeners) listener();
  }

  /** Calls `listener` after every change. */
  watch(listener: () => void): void {
    this.#listeners.add(listener);
  }
}

import { InputError } from '../core/errors.ts';
import type { TaskOptions } from '../core/tasks.ts';
import { CONVERSIONS } from './conversions.ts';
import { baseName, extensionOf, foldName, resolvePath, type FileSource, type LazyFile } from './files.ts';
import { isPbrt, MODEL_FORMATS } from './formats.ts';
import { IMAGE_FORMATS, SRGB_EXTENSIONS } from './image-formats.ts';
import { checkLimit } from './limits.ts';
import { decodeText } from './text.ts';

const HIDDEN = /(^|\/)(__MACOSX\/|\.[^./])/;
/** The key, and then its list or a comment. */
const OBJECT_LIST = /"objects"\s*(:\s*)?[[/]/;
const WORLD = /\bWorldBegin\b/;
/** A larger JSON file is somebody's data, and not worth reading to find that out. */
const LARGEST_SCENE_FILE = 2 ** 26;

/** What a user dropped or picked. A zip counts as a folder: `fox.zip/fox.obj`. */
export class FileSet implements FileSource {
  /** What can be opened, best first: scene files, then models. */
  scenes: string[] = [];
  /** Best first. Beside anything in `scenes`, a PNG, JPEG or WebP is a texture, and not among these. */
  skies: string[] = [];
  readonly zipErrors: InputError[] = [];
  readonly #files = new Map<string, LazyFile>();
  readonly #byFoldedName = new Map<string, LazyFile>();

  static async from(
    entries: Iterable<readonly [path: string, content: Blob | Uint8Array]>,
    options: TaskOptions = {},
  ): Promise<FileSet> {
    const set = new FileSet();
    for (const [written, content] of entries) {
      const path = resolvePath('', written);
      const blob = content instanceof Blob ? content : new Blob([content as Uint8Array<ArrayBuffer>]);
      if (extensionOf(path) === 'zip') await set.#addZip(path, blob, 1, options);
      else if (!HIDDEN.test(path)) set.#add(path, { size: blob.size, read: () => readBlob(path, blob) });
    }
    set.scenes = await set.#findScenes();
    // A pbrt scene's images are all its own, and its sky is no panorama.
    const textures = set.scenes.some(isPbrt)
      ? Object.keys(IMAGE_FORMATS)
      : set.scenes.length > 0
        ? SRGB_EXTENSIONS
        : [];
    set.skies = set.#ranked(Object.keys(IMAGE_FORMATS).filter((name) => !textures.includes(name)));
    options.signal?.throwIfAborted();
    // A stray damaged zip does not spoil a folder that has something to open.
    if (set.scenes.length + set.skies.length === 0 && set.zipErrors.length > 0) throw set.zipErrors[0];
    return set;
  }

  get paths(): string[] {
    return [...this.#files.keys()];
  }

  async read(path: string): Promise<Uint8Array> {
    const file = this.#files.get(path) ?? this.#byFoldedName.get(foldName(path));
    if (!file) throw new InputError(`${path}: no such file among those opened`);
    checkLimit(path, file.size, 'bytes');
    return file.read();
  }

  #add(path: string, file: LazyFile): void {
    this.#files.set(path, file);
    this.#byFoldedName.set(foldName(path), file);
  }

  async #addZip(path: string, zip: Blob | LazyFile, depth: number, options: TaskOptions): Promise<void> {
    options.signal?.throwIfAborted();
    options.onProgress?.(`Opening ${baseName(path)}`);
    try {
      checkLimit(path, depth, 'zipNesting', 'levels of zips');
      const blob = zip instanceof Blob ? zip : new Blob([(await zip.read()) as Uint8Array<ArrayBuffer>]);
      const { listZip } = await import('./zip.ts');
      for (const [name, file] of await listZip(path, blob)) {
        if (HIDDEN.test(name)) continue;
        if (extensionOf(name) === 'zip') await this.#addZip(`${path}/${name}`, file, depth + 1, options);
        else this.#add(`${path}/${name}`, file);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.zipErrors.push(error);
    }
  }

  /** Models to convert, and other JSON files, count only where there is nothing else, so that opening one says what is wrong with it. */
  async #findScenes(): Promise<string[]> {
    const jsonFiles = this.#ranked(['json']);
    const scenes = [];
    for (const path of [...jsonFiles, ...this.#ranked(['pbrt'])])
      if (await this.#isSceneFile(path)) scenes.push(path);
    // The meshes and included files beside a pbrt scene are its parts.
    if (!scenes.some(isPbrt)) scenes.push(...this.#ranked(Object.keys(MODEL_FORMATS)));
    return scenes.length > 0 ? scenes : [...this.#ranked([...CONVERSIONS.keys()]), ...jsonFiles];
  }

  async #isSceneFile(path: string): Promise<boolean> {
    if (!isPbrt(path) && this.#files.get(path)!.size > LARGEST_SCENE_FILE) return false;
    // One that cannot be read stays in, so that opening it gives the reason.
    return this.read(path).then(
      (bytes) => (isPbrt(path) ? WORLD : OBJECT_LIST).test(decodeText(bytes.subarray(0, LARGEST_SCENE_FILE))),
      () => true,
    );
  }

  /** In the order of `extensions`, then nearest the top, then largest. */
  #ranked(extensions: string[]): string[] {
    const format = (path: string) => extensions.indexOf(extensionOf(path));
    const depth = (path: string) => path.split('/').length;
    const size = (path: string) => this.#files.get(path)!.size;
    return this.paths
      .filter((path) => format(path) >= 0)
      .sort((a, b) => format(a) - format(b) || depth(a) - depth(b) || size(b) - size(a));
  }
}

async function readBlob(path: string, blob: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (cause) {
    throw new InputError(`${path}: it has changed or moved since it was picked; open it again`, { cause });
  }
}

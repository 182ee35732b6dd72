import { InputError } from '../../core/errors.ts';
import type { TaskOptions } from '../../core/tasks.ts';
import { FileSet } from '../../loaders/file-set.ts';
import { IMAGE_FORMATS, MODEL_FORMATS, namesOf } from '../../loaders/formats.ts';
import { isSceneFile } from '../state/opened-files.ts';
import { chooseScene } from '../state/scene-builder.ts';
import { sceneSettingsOf } from '../state/settings.ts';
import { viewNeeds } from '../views/list.ts';
import { isCancellation } from '../ui/loading.ts';
import type { PageServices } from '../views/view.ts';
import { areCompanions } from './companions.ts';
import type { Entry, Gather } from './dropped-files.ts';

const EXPECTED = `a model (${namesOf(MODEL_FORMATS)}), a sky (${namesOf(IMAGE_FORMATS)}) or a scene file (JSON)`;

const depthOf = (path: string) => path.split('/').length;

function nothingToOpen(entries: Entry[]): InputError {
  if (entries.length === 0) return new InputError(`The folder is empty: expected ${EXPECTED}`);
  const tops = [...new Set(entries.map(([path]) => path.split('/')[0]))];
  const names = tops.slice(0, 3).join(', ') + (tops.length > 3 ? ', …' : '');
  return new InputError(`${names}: nothing to open, expected ${EXPECTED}`);
}

/** Puts the user's files in the menus, and chooses the likeliest. The engine then loads them like any scene. */
export class Opener {
  readonly #page: PageServices;
  /** What came with the last model. */
  #earlier?: { entries: Entry[]; files: FileSet };

  constructor(page: PageServices) {
    this.#page = page;
  }

  async open(gather: Gather): Promise<void> {
    const { loading, notices } = this.#page;
    loading.cancel();
    notices.clear('opening');
    try {
      this.#choose(await loading.run((options) => this.#read(gather, options)));
    } catch (error) {
      if (!isCancellation(error)) notices.error(error, 'opening');
    }
  }

  async #read(gather: Gather, options: Required<TaskOptions>): Promise<FileSet> {
    options.onProgress('Looking through the files');
    const given = await gather(options);
    let entries = given;
    let files = await FileSet.from(entries, options);
    if (this.#earlier && (await areCompanions(files, this.#earlier.files))) {
      entries = [...new Map([...this.#earlier.entries, ...given])];
      files = await FileSet.from(entries, options);
    }
    options.signal.throwIfAborted();
    if (files.scenes.length + files.skies.length === 0) throw nothingToOpen(given);
    if (files.scenes.length > 0) this.#earlier = { entries, files };
    return files;
  }

  #choose(files: FileSet): void {
    const { store, opened } = this.#page;
    const scene = opened.add('scene', files.scenes, files).at(0);
    const sky = opened.add('sky', files.skies, files).at(0);
    const settings = scene ? chooseScene(scene.id, store.settings, opened) : sceneSettingsOf(store.settings);
    // A scene file names its own sky, and an EXR in a folder below a model is one of its textures.
    const takesSky = sky && (!scene || (!isSceneFile(scene) && depthOf(sky.path) <= depthOf(scene.path)));
    store.set({
      ...settings,
      ...(takesSky && { sky: { name: sky.id, intensity: 1, rotation: 0 } }),
      // Whoever brings a sky wants to see it, and the studio's background would hide it.
      ...(takesSky && settings.studio && { background: settings.background ?? 'sky' }),
      ...(!viewNeeds(store.settings.view, 'scene') && { view: 'render' }),
      paused: false,
    });
  }
}

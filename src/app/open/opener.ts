import { imageDimensionsFromData } from 'image-dimensions';
import { InputError } from '../../core/errors.ts';
import type { TaskOptions } from '../../core/tasks.ts';
import { FileSet } from '../../loaders/file-set.ts';
import { baseName, extensionOf } from '../../loaders/files.ts';
import { MODEL_FORMATS } from '../../loaders/formats.ts';
import { IMAGE_FORMATS, SRGB_EXTENSIONS } from '../../loaders/image-formats.ts';
import { namesOf } from '../../loaders/read-as.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import { chooseScene } from '../state/kept-edits.ts';
import { isSceneFile, OpenedFile, type Contents, type Kind } from '../state/opened-files.ts';
import { viewNeeds } from '../views/list.ts';
import { isCancellation } from '../ui/loading.ts';
import type { PageServices } from '../views/view.ts';
import type { Gather } from './dropped-files.ts';

const EXPECTED = `a model (${namesOf(MODEL_FORMATS)}), a sky (${namesOf(IMAGE_FORMATS)}) or a scene file (JSON)`;

/** A panorama is twice as wide as it is high, give or take a crop. */
const LEAST_PANORAMA_ASPECT = 1.75;
const MOST_NAMES = 8;

interface Loaded<Of extends Kind> {
  file: OpenedFile<Of>;
  contents: Contents[Of];
}

/** One drop or choice, while it is being opened. */
interface Attempt extends Required<TaskOptions> {
  faults: Map<OpenedFile, InputError>;
}

const depthOf = (path: string) => path.split('/').length;
const listOf = (names: string[]) =>
  names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ', …' : '');

function nothingToOpen(paths: string[]): InputError {
  if (paths.length === 0) return new InputError(`The folder is empty: expected ${EXPECTED}`);
  const tops = [...new Set(paths.map((path) => path.split('/')[0]))];
  return new InputError(`${listOf(tops)}: nothing to open, expected ${EXPECTED}`);
}

async function firstThatLoads<Of extends Kind>(files: OpenedFile<Of>[], attempt: Attempt) {
  for (const file of files) {
    try {
      return { file, contents: await file.preload(attempt) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      attempt.faults.set(file, error);
    }
  }
  return undefined;
}

/** Beside a model, such an image was meant as a texture. One that cannot be measured gets its error as a sky. */
async function isNoPanorama({ path, files }: OpenedFile): Promise<boolean> {
  if (!SRGB_EXTENSIONS.includes(extensionOf(path))) return false;
  const size = imageDimensionsFromData(await files.read(path));
  return !!size && size.width < LEAST_PANORAMA_ASPECT * size.height;
}

/** Loads the user's files before it changes any setting, so that a bad one costs them nothing. */
export class Opener {
  readonly #page: PageServices;
  readonly #loop: PageLoop;
  /** It may only lack a file that is yet to come. */
  #failed: OpenedFile<'scene'> | undefined;

  constructor(page: PageServices, loop: PageLoop) {
    this.#page = page;
    this.#loop = loop;
  }

  /** Opens the likeliest scene and sky that load, puts the others in the menus, and names what is left. */
  open(gather: Gather): Promise<void> {
    return this.#attempt(async (attempt) => {
      const { store, opened, notices } = this.#page;
      attempt.onProgress('Looking through the files');
      const entries = await gather(attempt);
      const files = await FileSet.from(entries, attempt);
      const shown = opened.get<'scene'>(store.settings.scene);
      const scenes = files.scenes.map((path) => new OpenedFile('scene', path, files));
      const owner = [this.#failed, shown].find((own) => files.paths.some((path) => own?.wasAskedFor(path)));
      // What a scene file lacked may be a model.
      if (owner && files.scenes.every((path) => path !== owner.path && owner.wasAskedFor(path)))
        if (scenes.length === 0 || owner === this.#failed) scenes.unshift(owner.withCompanions(files));
      const scene = await firstThatLoads(scenes, attempt);
      if (scenes.length > 0) this.#failed = scene?.file === scenes[0] ? undefined : scenes[0];

      const skies = [];
      for (const sky of files.skies.map((path) => new OpenedFile('sky', path, files)))
        if (!scenes[0]?.wasAskedFor(sky.path) && !((shown ?? owner) && (await isNoPanorama(sky))))
          skies.push(sky);
      if (scenes.length + files.skies.length === 0) throw nothingToOpen(entries.map(([path]) => path));
      // A scene file names its own sky, and an EXR in a folder below a model is one of its textures.
      const isWanted = ({ path }: OpenedFile) =>
        !scenes[0] ||
        (depthOf(path) <= depthOf(scenes[0].path) && (!isSceneFile(scenes[0]) || depthOf(path) === 1));
      const sky = await firstThatLoads(skies.filter(isWanted), attempt);

      const offered = [...scenes, ...skies].filter((file) => !attempt.faults.has(file));
      opened.add(offered);
      this.#show(scene, sky);
      for (const error of files.zipErrors) notices.error(error);
      // A folder or zip may hold anything, but each loose file was chosen.
      const isTried = (path: string) =>
        [scene?.file, sky?.file, ...attempt.faults.keys()].some(
          (own) => own?.path === path || own?.wasAskedFor(path),
        );
      const rest = files.paths.filter((path) => depthOf(path) === 1 && !isTried(path));
      this.#nameRest(rest, offered, scene?.file ?? shown);
    });
  }

  /** One that is in the menu. */
  choose(file: OpenedFile<'scene'>): Promise<void> {
    return this.#attempt(async (attempt) => this.#show(await firstThatLoads([file], attempt)));
  }

  async #attempt(work: (attempt: Attempt) => Promise<void>): Promise<void> {
    const { store, loading, notices, status } = this.#page;
    loading.cancel();
    notices.clearPassing();
    const [task, faults] = [new AbortController(), new Map<OpenedFile, InputError>()];
    const { scene } = store.settings;
    const unwatch = store.watch((settings) => settings.scene !== scene && task.abort());
    try {
      await loading.run(
        (options) =>
          this.#loop.betweenSteps(() => status.during('Loading the scene…', work({ ...options, faults }))),
        task,
      );
      if (faults.size > 0) notices.error([...faults.values()].map(({ message }) => message).join('\n'));
    } catch (error) {
      if (!isCancellation(error)) notices.error(error);
    } finally {
      unwatch();
      store.amend({}); // The menu shows a choice that may not have been taken.
    }
  }

  #show(scene?: Loaded<'scene'>, sky?: Loaded<'sky'>): void {
    if (!scene && !sky) return;
    const { store, opened } = this.#page;
    const settings = scene
      ? chooseScene(scene.file.id, store.settings, opened, scene.contents)
      : store.settings;
    store.endStep();
    store.set({
      ...settings,
      // Whoever brings a sky wants to see it, and a studio's background would hide it.
      ...(sky && {
        sky: { name: sky.file.id, intensity: 1, rotation: 0 },
        background: settings.background ?? 'sky',
      }),
      ...(!viewNeeds(settings.view, 'scene') && { view: 'render' }),
      paused: false,
    });
    store.endStep();
  }

  #nameRest(rest: string[], offered: OpenedFile[], model?: OpenedFile): void {
    const inMenus = rest.filter((path) => offered.some((file) => file.path === path));
    const unused = rest.filter((path) => !inMenus.includes(path));
    const why = model ? `, since ${baseName(model.path)} asks for no such file` : '';
    const lines = [
      inMenus.length > 0 && `Not shown yet, but in the Scene or Sky menu: ${listOf(inMenus)}`,
      unused.length > 0 && `Not used${why}: ${listOf(unused)}`,
    ].filter(Boolean);
    if (lines.length > 0) this.#page.notices.warn(lines.join('\n'));
  }
}

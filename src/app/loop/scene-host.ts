import { isSame } from '../../core/same.ts';
import type { TaskOptions } from '../../core/tasks.ts';
import { ContextLostError } from '../../gpu/context.ts';
import { DEFAULT_SCENE } from '../../scene/catalog.ts';
import type { Panel } from '../panel/panel.ts';
import { keepEdits } from '../state/kept-edits.ts';
import { buildScene, sourcesOf, type BuiltScene } from '../state/scene-builder.ts';
import { sceneSettingsOf, uneditedScene, type SceneSettings } from '../state/settings.ts';
import { isCancellation } from '../ui/loading.ts';
import type { PageServices } from '../views/view.ts';

/** Puts a scene on the device, and resolves to the warnings that it has there. */
type Upload = (built: BuiltScene, options: TaskOptions) => Promise<string[]>;

/** Loads the scene that the settings describe. If that fails or is cancelled, the settings go back. */
export class SceneHost {
  readonly #page: PageServices;
  readonly #panel: Panel;
  #built?: BuiltScene;
  #pending?: { scene: string; task: AbortController };

  constructor(page: PageServices, panel: Panel) {
    this.#page = page;
    this.#panel = panel;
    page.store.watch(({ scene }) => {
      if (scene !== this.#pending?.scene) this.#pending?.task.abort();
      this.#keepEdits();
    });
  }

  get built(): BuiltScene | undefined {
    return this.#built;
  }

  /** Resolves to whether the device now holds the scene that the settings described at the call. */
  async follow(upload: Upload): Promise<boolean> {
    const { store, status, loading, opened, notices } = this.#page;
    const settings = sceneSettingsOf(store.settings);
    const previous = this.#built;
    if (settings.scene !== previous?.settings.scene) status.show('Loading the scene…');
    const { task } = (this.#pending = { scene: settings.scene, task: new AbortController() });
    try {
      await loading.run(async (options) => {
        const built = await buildScene(settings, previous, opened, options);
        const warnings = await upload(built, options);
        this.#built = built;
        // What was dismissed of one scene is news of the next.
        if (built.loaded !== previous?.loaded) notices.hold('scene', []);
        notices.hold('scene', warnings);
        if (built.staged !== previous?.staged || built.sky !== previous.sky) this.#announce(built);
      }, task);
      return true;
    } catch (error) {
      if (error instanceof ContextLostError) throw error; // The next session loads it again.
      const hasGoneBack = this.#goBack(settings);
      if (isCancellation(error)) return false;
      if (!hasGoneBack) throw error;
      notices.error(error);
      return false;
    }
  }

  #announce(built: BuiltScene): void {
    this.#keepEdits();
    this.#panel.showScene(built);
  }

  #keepEdits(): void {
    const { settings } = this.#page.store;
    if (settings.scene === this.#built?.settings.scene) keepEdits(settings, this.#built);
  }

  /** Returns the settings to the scene that is still on screen, unless the user has chosen another since. */
  #goBack(failed: SceneSettings): boolean {
    const { store, opened } = this.#page;
    const isOwn = opened.get(failed.scene) ?? opened.get(failed.sky.name);
    const shown = this.#built?.settings ?? (isOwn && uneditedScene(DEFAULT_SCENE));
    if (!shown || isSame(shown, failed)) return false;
    if (isSame(sourcesOf(failed), sourcesOf(store.settings))) store.amend(shown);
    return true;
  }
}

import type GUI from 'lil-gui';
import type { Controller } from 'lil-gui';
import { UniqueNames } from '../../core/names.ts';
import { isSame } from '../../core/same.ts';
import { BUILT_IN_SCENES } from '../../scene/catalog.ts';
import { editScene } from '../../scene/edit.ts';
import { OPTIONS } from '../../scene/options.ts';
import { EMPTY_SCENE, type Camera } from '../../scene/scene.ts';
import { variantNames } from '../../scene/variants.ts';
import { NAMED_VIEWS, viewLabel } from '../../scene/views.ts';
import { isBareModel, type OpenedFiles } from '../state/opened-files.ts';
import { chooseVariant, standsUp, type BuiltScene } from '../state/scene-builder.ts';
import type { Store } from '../state/store.ts';
import {
  addButton,
  addButtonRow,
  addChoice,
  addField,
  choicesOf,
  setChoices,
  type Choice,
} from './controls.ts';
import { labelOf, offerOpenedFiles } from './folders.ts';

const OWN_VARIANT = "Scene's own";

export interface SceneActions {
  openScene(id: string): void;
  saveScene(): void;
}

/** The top of the panel: which scene, through which of its cameras, in which variant, and on what. */
export class SceneControls {
  readonly #cameraMenu: Controller;
  readonly #variantMenu: Controller;
  readonly #floor: Controller;
  readonly #studio: Controller;
  readonly #zUp: Controller;
  readonly #views: HTMLElement;
  #cameras: Camera[] = [];
  #loaded = EMPTY_SCENE;
  #original = EMPTY_SCENE;

  constructor(gui: GUI, store: Store, opened: OpenedFiles, actions: SceneActions) {
    const menu = addChoice<string>(
      gui,
      ['Scene', 'A built-in scene, or one that you have opened. Each keeps its own edits.'],
      [],
      {
        get: () => opened.listedAs(store.settings.scene),
        set: actions.openScene,
      },
    );
    offerOpenedFiles(menu, opened, 'scene', choicesOf(BUILT_IN_SCENES));
    // lil-gui shows a value that is not on the menu as it stands.
    this.#cameraMenu = addChoice<Camera | null | 'Moved'>(
      gui,
      ['Camera', "One of the file's own cameras."],
      [],
      {
        get: () => {
          const { camera } = store.settings;
          return camera && (this.#cameras.find((own) => isSame(own, camera)) ?? 'Moved');
        },
        set: (camera) => store.set({ camera: camera as Camera | null }),
      },
    ).hide();
    this.#variantMenu = addChoice<string | null>(gui, labelOf(OPTIONS.variant), [], {
      get: () => store.settings.variant,
      set: (variant) => store.set(chooseVariant(variant, store.settings, this.#loaded)),
    }).hide();
    this.#studio = addField(gui, labelOf(OPTIONS.studio), {
      get: () => store.settings.studio,
      set: (studio) => store.set({ studio, camera: null }),
    }).hide();
    this.#zUp = addField(gui, labelOf(OPTIONS.up), {
      get: () => standsUp(store.settings, this.#loaded),
      set: (zUp) => store.set({ zUp, camera: null }),
    }).hide();
    this.#floor = addField(gui, ['Floor', 'Puts a grey square under the model.'], store.bind('floor')).hide();
    this.#views = addButtonRow(
      gui,
      Object.keys(NAMED_VIEWS).map((view) => [
        viewLabel(view),
        () => store.set({ camera: editScene(this.#original, { view }).camera }),
      ]),
      'Views',
    );
    addButton(gui, ['Reset camera', "Goes back to the scene's own view."], () => store.set({ camera: null }));
    addButton(
      gui,
      ['Save scene', 'Downloads a scene file with your edits, and any files that it needs.'],
      actions.saveScene,
    );
  }

  showScene({ original, loaded, file, settings }: BuiltScene): void {
    const { cameras = [] } = (this.#original = original);
    this.#views.hidden = !file;
    this.#cameras = cameras.map(({ camera }) => camera);
    const names = new UniqueNames(['Default']);
    const own = cameras.map(({ name, camera }): Choice<Camera> => [names.take(name), camera]);
    setChoices(this.#cameraMenu.show(cameras.length > 0), [['Default', null], ...own]);
    this.#loaded = loaded;
    const labels = new UniqueNames([OWN_VARIANT]);
    const variants = variantNames(loaded).map((name): Choice<string> => [labels.take(name), name]);
    setChoices(this.#variantMenu.show(variants.length > 0), [[OWN_VARIANT, null], ...variants]);
    this.#studio.show(isBareModel(file));
    this.#zUp.show(isBareModel(file));
    // The built-in scenes stand on floors of their own.
    this.#floor.show(!!file || settings.floor);
  }
}

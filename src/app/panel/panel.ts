import GUI from 'lil-gui';
import { EMPTY_SCENE } from '../../scene/scene.ts';
import { isMetered, type BuiltScene } from '../state/scene-builder.ts';
import type { PageServices } from '../views/view.ts';
import { addField } from './controls.ts';
import { addOptionControls, fillQualityFolder, fillSkyFolder, showWhenNeeded } from './folders.ts';
import { showHints } from './hints.ts';
import { tameInput } from './input.ts';
import { fillLensFolder } from './lens-folder.ts';
import { MaterialFolder } from './material-folder.ts';
import { SceneControls, type SceneActions } from './scene-controls.ts';
import './panel.css';

/** On a smaller screen the panel would hide much of the picture, so it starts closed. */
const ROOMY_SCREEN = '(width >= 900px) and (height >= 500px)';

/** The lil-gui panel. It shows the settings, and lends one folder to the open view. */
export class Panel {
  readonly materials: MaterialFolder;
  readonly #container: HTMLElement;
  readonly #toggleButton: HTMLElement;
  readonly #gui: GUI;
  readonly #viewFolder: GUI;
  readonly #skyFolder: GUI;
  readonly #lensFolder: GUI;
  readonly #sceneControls: SceneControls;
  #original = EMPTY_SCENE;

  constructor(
    container: HTMLElement,
    toggleButton: HTMLElement,
    { store, opened }: PageServices,
    actions: SceneActions,
  ) {
    this.#container = container;
    this.#toggleButton = toggleButton;
    const gui = (this.#gui = new GUI({ container, title: 'Settings' }));
    this.#sceneControls = new SceneControls(gui, store, opened, actions);
    this.#viewFolder = gui.addFolder('View').hide();
    const [material, display, sky, lens, quality] = ['Material', 'Display', 'Sky', 'Lens', 'Quality'].map(
      (title) => gui.addFolder(title),
    );
    this.materials = new MaterialFolder(material, store);
    this.#skyFolder = sky.close();
    fillSkyFolder(sky, store, opened);
    this.#lensFolder = lens.close();
    fillLensFolder(lens, store, () => this.#original.camera);
    fillQualityFolder(quality.close(), store, () => this.#original);
    addOptionControls(gui, store, () => this.#original);
    addField(
      display.close(),
      ['Auto exposure', 'Meters the light on the subject. The exposure slider adds to the reading.'],
      {
        get: () => isMetered(store.settings, this.#original),
        set: (autoExposure) => store.set({ autoExposure }),
      },
    );
    showWhenNeeded(store, 'scene', [...gui.controllers, material, sky, lens, quality]);
    showWhenNeeded(store, 'look', [display]);
    store.watch(() => this.#refresh());
    showHints(container);
    tameInput(container);
    this.#setOpen(matchMedia(ROOMY_SCREEN).matches);
  }

  toggle(): void {
    this.#setOpen(this.#container.hidden !== false);
  }

  /** Controls that the settings leave to the scene show this one's values. */
  showScene(built: BuiltScene): void {
    this.#original = built.original;
    this.#sceneControls.showScene(built);
    if (built.sky?.file) this.#skyFolder.open();
    this.materials.showMaterials(built.staged.materials);
    this.#refresh();
  }

  revealMaterial(): void {
    this.#setOpen(true);
    this.materials.reveal();
  }

  openLens(): void {
    this.#lensFolder.open().domElement.scrollIntoView({ block: 'nearest' });
  }

  openViewFolder(title: string): GUI {
    return this.#viewFolder.title(title).show();
  }

  closeViewFolder(): void {
    for (const child of [...this.#viewFolder.hide().children]) child.destroy();
  }

  #setOpen(open: boolean): void {
    if (!open && this.#container.contains(document.activeElement)) this.#toggleButton.focus();
    this.#container.hidden = !open;
    this.#toggleButton.setAttribute('aria-expanded', String(open));
  }

  #refresh(): void {
    for (const controller of this.#gui.controllersRecursive()) controller.updateDisplay();
  }
}

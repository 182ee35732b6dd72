import GUI from 'lil-gui';
import type { Scene } from '../../scene/scene.ts';
import type { Store } from '../state/store.ts';
import { emptyFolder } from './controls.ts';
import {
  fillDisplayFolder,
  fillQualityFolder,
  fillSceneFolder,
  fillSkyFolder,
  showWhenNeeded,
} from './folders.ts';
import { MaterialFolder } from './material-folder.ts';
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
  #sceneBounces = 0;

  constructor(container: HTMLElement, toggleButton: HTMLElement, store: Store) {
    this.#container = container;
    this.#toggleButton = toggleButton;
    const gui = (this.#gui = new GUI({ container, title: 'Settings' }));
    fillSceneFolder(gui, store);
    this.#viewFolder = gui.addFolder('View').hide();
    const [material, display, sky, quality] = ['Material', 'Display', 'Sky', 'Quality'].map((title) =>
      gui.addFolder(title),
    );
    this.materials = new MaterialFolder(material, store);
    fillDisplayFolder(display, store);
    fillSkyFolder(sky.close(), store);
    fillQualityFolder(quality.close(), store, () => this.#sceneBounces);
    showWhenNeeded(store, 'scene', [...gui.controllers, material, sky, quality]);
    showWhenNeeded(store, 'picture', [display]);
    store.watch(() => this.#refresh());
    this.#setOpen(matchMedia(ROOMY_SCREEN).matches);
  }

  toggle(): void {
    this.#setOpen(this.#container.hidden !== false);
  }

  /** Controls that the settings leave to the scene show this one's values. */
  showScene(original: Scene): void {
    this.#sceneBounces = original.bounces;
    this.materials.showMaterials(original.materials);
    this.#refresh();
  }

  openViewFolder(title: string): GUI {
    return this.#viewFolder.title(title).show();
  }

  closeViewFolder(): void {
    emptyFolder(this.#viewFolder.hide());
  }

  #setOpen(open: boolean): void {
    this.#container.hidden = !open;
    this.#toggleButton.setAttribute('aria-expanded', String(open));
  }

  #refresh(): void {
    for (const controller of this.#gui.controllersRecursive()) controller.updateDisplay();
  }
}

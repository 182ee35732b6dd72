import type GUI from 'lil-gui';
import { METALS } from '../../scene/materials.ts';
import type { Material } from '../../scene/scene.ts';
import { materialValues } from '../state/material-edit.ts';
import { RANGES, type MaterialEdit } from '../state/settings.ts';
import type { Store } from '../state/store.ts';
import {
  addButton,
  addChoice,
  addColor,
  addSlider,
  choicesOf,
  emptyFolder,
  type Binding,
  type Choice,
} from './controls.ts';
import { fromHex, toHex } from './hex-color.ts';

type Values = Required<MaterialEdit>;

const TYPES = {
  conductor: { label: 'Conductor' },
  dielectric: { label: 'Dielectric' },
  diffuse: { label: 'Diffuse' },
};

/** Menus are keyed by label, so materials that share a name get their number too. */
function materialChoices(materials: Material[]): Choice<number>[] {
  return materials.map(({ name }, index) => {
    const isFirst = materials.findIndex((other) => other.name === name) === index;
    return [isFirst ? name : `${name} (${index + 1})`, index];
  });
}

/** Picks one of the scene's materials, and shows the controls that its type has. */
export class MaterialFolder {
  readonly #folder: GUI;
  readonly #store: Store;
  #materials: Material[] = [];
  #selected = 0;
  #showControlsOfType?: () => void;

  constructor(folder: GUI, store: Store) {
    this.#folder = folder.hide();
    this.#store = store;
    store.watch(() => this.#showControlsOfType?.());
  }

  showMaterials(materials: Material[]): void {
    this.#materials = materials;
    this.#selected = 0;
    this.#showControlsOfType = undefined;
    emptyFolder(this.#folder);
    this.#folder.show(materials.length > 0);
    if (materials.length > 0) this.#addControls();
  }

  select(index: number): void {
    this.#selected = index;
    this.#showControlsOfType?.();
    for (const controller of this.#folder.controllers) controller.updateDisplay();
  }

  get #values(): Values {
    return materialValues(this.#materials[this.#selected], this.#store.settings.materials[this.#selected]);
  }

  #bind<Key extends keyof Values>(key: Key): Binding<Values[Key]> {
    return {
      get: () => this.#values[key],
      set: (value) => {
        const edit = { ...this.#store.settings.materials[this.#selected], [key]: value };
        this.#store.setIn('materials', { [this.#selected]: edit });
      },
    };
  }

  #addControls(): void {
    const folder = this.#folder;
    addChoice(folder, 'Edit', materialChoices(this.#materials), {
      get: () => this.#selected,
      set: (index) => this.select(index),
    });
    addChoice(folder, 'Type', choicesOf(TYPES), this.#bind('type'));
    const hasOwnMetal = this.#materials.some((material) => materialValues(material).metal === null);
    const ownMetal: Choice<null>[] = hasOwnMetal ? [["Scene's own", null]] : [];
    const metal = addChoice(folder, 'Metal', [...ownMetal, ...choicesOf(METALS)], this.#bind('metal'));
    const ior = addSlider(folder, 'Refractive index', RANGES.ior, this.#bind('ior'));
    const alphaX = addSlider(folder, 'Roughness αx', RANGES.alpha, this.#bind('alphaX'));
    const alphaY = addSlider(folder, 'Roughness αy', RANGES.alpha, this.#bind('alphaY'));
    const linearColor = this.#bind('color');
    const color = addColor(folder, 'Colour', {
      get: () => toHex(linearColor.get()),
      set: (hex) => linearColor.set(fromHex(hex)),
    });
    addButton(folder, 'Reset materials', () => this.#store.set({ materials: {} }));

    this.#showControlsOfType = () => {
      const { type } = this.#values;
      metal.show(type === 'conductor');
      ior.show(type === 'dielectric');
      color.show(type === 'diffuse');
      alphaX.show(type !== 'diffuse');
      alphaY.show(type !== 'diffuse');
    };
    this.#showControlsOfType();
  }
}

import type GUI from 'lil-gui';
import type { Controller } from 'lil-gui';
import { UniqueNames } from '../../core/names.ts';
import { DEFAULT_MATERIAL, METALS } from '../../scene/materials.ts';
import type { Material } from '../../scene/scene.ts';
import { materialValues, overridden, type MaterialValues } from '../state/material-edit.ts';
import { RANGES } from '../state/settings.ts';
import type { Store } from '../state/store.ts';
import {
  addButton,
  addChoice,
  addColor,
  addSlider,
  choicesOf,
  setChoices,
  type Binding,
  type Choice,
} from './controls.ts';
import { fromHex, toHex } from './hex-color.ts';

type Type = MaterialValues['type'];

const GGX_TYPES = { conductor: { label: 'Conductor' }, dielectric: { label: 'Dielectric' } };
const PLAIN_TYPES: Choice<Type>[] = [...choicesOf(GGX_TYPES), ['Diffuse', 'diffuse']];

/** Picks one of the scene's materials, and shows the controls that its type has. */
export class MaterialFolder {
  readonly #folder: GUI;
  readonly #store: Store;
  readonly #menus: Record<'material' | 'type' | 'metal', Controller>;
  /** Each control that edits a value, with the types that have the value. */
  readonly #controls: [Controller, ...Type[]][];
  #materials: Material[] = [];
  #selected = 0;

  constructor(folder: GUI, store: Store) {
    this.#folder = folder.hide();
    this.#store = store;
    addChoice(folder, 'Turn all into', [['As they are', null], ...choicesOf(GGX_TYPES)], {
      get: () => store.settings.override?.type ?? null,
      set: (type) => store.set({ override: type && { ...store.settings.override, type } }),
    });
    this.#menus = {
      material: addChoice(folder, 'Edit', [], { get: () => this.#selected, set: (to) => this.select(to) }),
      type: addChoice(folder, 'Type', [], this.#bind('type')),
      metal: addChoice(folder, 'Metal', [], this.#bind('metal')),
    };
    const linear = this.#bind('color');
    const color = { get: () => toHex(linear.get()), set: (hex: string) => linear.set(fromHex(hex)) };
    this.#controls = [
      [this.#menus.metal, 'conductor'],
      [addColor(folder, 'Colour', color), 'diffuse', 'layered'],
      [addSlider(folder, 'Metallic', RANGES.share, this.#bind('metallic')), 'layered'],
      [addSlider(folder, 'Roughness √α', RANGES.share, this.#bind('roughness')), 'layered'],
      [addSlider(folder, 'Transmission', RANGES.share, this.#bind('transmission')), 'layered'],
      [addSlider(folder, 'Clearcoat', RANGES.share, this.#bind('clearcoat')), 'layered'],
      [addSlider(folder, 'Refractive index', RANGES.ior, this.#bind('ior')), 'dielectric', 'layered'],
      [addSlider(folder, 'Roughness αx', RANGES.alpha, this.#bind('alphaX')), 'conductor', 'dielectric'],
      [addSlider(folder, 'Roughness αy', RANGES.alpha, this.#bind('alphaY')), 'conductor', 'dielectric'],
    ];
    addButton(folder, 'Reset materials', () => store.set({ materials: {}, override: null }));
    store.watch(() => this.#showControlsOfType());
  }

  showMaterials(materials: Material[]): void {
    // A floor that comes or goes leaves the choice as it was.
    const isKept = materials[this.#selected] === this.#materials[this.#selected];
    this.#materials = materials;
    if (!isKept) this.#selected = 0;
    const names = new UniqueNames();
    const hasOwnMetal = materials.some((material) => materialValues(material).metal === null);
    const ownMetal: Choice<null>[] = hasOwnMetal ? [["Scene's own", null]] : [];
    setChoices(this.#menus.metal, [...ownMetal, ...choicesOf(METALS)]);
    setChoices(
      this.#menus.material,
      materials.map(({ name }, index) => [names.take(name), index]),
    );
    this.#folder.show(materials.length > 0);
    this.select(this.#selected);
  }

  select(index: number): void {
    this.#selected = index;
    const isLayered = this.#materials[index]?.type === 'layered';
    setChoices(this.#menus.type, isLayered ? [['Layered', 'layered'], ...PLAIN_TYPES] : PLAIN_TYPES);
    this.#showControlsOfType();
    for (const controller of this.#folder.controllers) controller.updateDisplay();
  }

  /** Opens the folder, and takes the eye and the keyboard to it. */
  reveal(): void {
    const { domElement } = this.#folder.open();
    domElement.querySelectorAll('select')[1].focus({ preventScroll: true });
    domElement.scrollIntoView({ block: 'start' });
    domElement.animate({ backgroundColor: ['var(--hover)', 'transparent'] }, 900);
  }

  /** Set while the controls edit the override, and so every material that it covers. */
  get #converted(): Material | undefined {
    const material = this.#materials.at(this.#selected);
    return material && overridden(material, this.#store.settings.override);
  }

  get #values(): MaterialValues {
    const { materials, override } = this.#store.settings;
    const converted = this.#converted;
    if (converted) return materialValues(converted, override!);
    return materialValues(this.#materials[this.#selected] ?? DEFAULT_MATERIAL, materials[this.#selected]);
  }

  #bind<Key extends keyof MaterialValues>(key: Key): Binding<MaterialValues[Key]> {
    return {
      get: () => this.#values[key],
      set: (value) => {
        const { materials, override } = this.#store.settings;
        if (this.#converted) this.#store.set({ override: { ...override!, [key]: value } });
        else
          this.#store.setIn('materials', {
            [this.#selected]: { ...materials[this.#selected], [key]: value },
          });
      },
    };
  }

  #showControlsOfType(): void {
    const { type } = this.#values;
    const editsAll = !!this.#converted;
    this.#folder.title(editsAll ? 'Material: all at once' : 'Material');
    this.#menus.type.show(!editsAll);
    for (const [control, ...types] of this.#controls) control.show(types.includes(type));
  }
}

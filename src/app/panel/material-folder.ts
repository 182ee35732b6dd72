import type GUI from 'lil-gui';
import type { Controller } from 'lil-gui';
import { clamp } from '../../core/clamp.ts';
import { decodeSrgb, encodeSrgb } from '../../core/image.ts';
import { UniqueNames } from '../../core/names.ts';
import { isSame } from '../../core/same.ts';
import { editedEntry, overridden, type MaterialEdit } from '../../scene/material-edit.ts';
import * as table from '../../scene/material-parameters.ts';
import { alphaPair, DEFAULT_MATERIAL } from '../../scene/materials.ts';
import type { Material, Rgb } from '../../scene/scene.ts';
import type { Binding, Store } from '../state/store.ts';
import {
  addButton,
  addChoice,
  addColor,
  addField,
  addSlider,
  choicesOf,
  findFolder,
  setChoices,
  type Choice,
  type Label,
} from './controls.ts';

const GGX_TYPES = { conductor: { label: 'Conductor' }, dielectric: { label: 'Dielectric' } };
const PLAIN_TYPES: Choice<table.MaterialType>[] = [...choicesOf(GGX_TYPES), ['Diffuse', 'diffuse']];

const SLIDERS = {
  share: { min: 0, max: 1, step: 0.01 },
  alpha: { min: 0, max: 1, step: 0.001 },
  index: { min: 1, max: 3, step: 0.01 },
  nanometres: { min: 0, max: 2000, step: 1 },
  dispersion: { min: 0, max: 5, step: 0.01 },
  signed: { min: -0.95, max: 0.95, step: 0.01 },
  degrees: { min: -180, max: 180, step: 1 },
};

const [MIN_POSITIVE, MAX_TYPED] = [1e-9, 1e9];

/** Keeps a typed number within what a link may hold. */
function bounded({ get, set }: Binding<number>, min: number): Binding<number> {
  return { get, set: (value) => set(clamp(value, min, MAX_TYPED)) };
}

/** A colour picker speaks sRGB; the scene's colours are linear. */
function asHex({ get, set }: Binding<Rgb>): Binding<string> {
  const digits = (linear: number) =>
    (256 + Math.round(255 * Math.min(encodeSrgb(linear), 1))).toString(16).slice(1);
  return {
    get: () => `#${get().map(digits).join('')}`,
    set: (hex) => set([1, 3, 5].map((at) => decodeSrgb(parseInt(hex.slice(at, at + 2), 16) / 255)) as Rgb),
  };
}

/** Null for a conductor that is none of the named metals. */
function metalOf({ eta, k, metal }: MaterialEdit): MaterialEdit['metal'] {
  const named = choicesOf(table.METALS).map(([, name]) => name);
  if (!eta) return metal;
  return (
    named.find((name) => String([table.METALS[name].eta, table.METALS[name].k]) === String([eta, k])) ?? null
  );
}

/** Picks one of the scene's materials, and shows the controls that its type has. */
export class MaterialFolder {
  readonly #folder: GUI;
  readonly #store: Store;
  readonly #menus: Record<'material' | 'type', Controller>;
  readonly #controls = new Map<table.ParameterName, Controller[]>();
  #materials: Material[] = [];
  #selected = 0;

  constructor(folder: GUI, store: Store) {
    this.#folder = folder.hide();
    this.#store = store;
    addChoice(
      folder,
      ['Turn all into', 'Makes every material rough metal or rough glass, as the paper did.'],
      [['As they are', null], ...choicesOf(GGX_TYPES)],
      {
        get: () => store.settings.override?.type ?? null,
        set: (type) => store.set({ override: type && { ...store.settings.override, type } }),
      },
    );
    this.#menus = {
      material: addChoice(
        folder,
        ['Edit', 'The material that these controls change. Or click a surface.'],
        [],
        { get: () => this.#selected, set: (to) => this.select(to) },
      ),
      type: addChoice(
        folder,
        ['Type', 'Conductors are metals, and dielectrics are glass.'],
        [],
        this.#bind('type'),
      ),
    };
    for (const [name, { kind, label, folder: title, help }] of table.PARAMETERS) {
      if (!label) continue;
      const parent = title ? (findFolder(folder, title) ?? folder.addFolder(title).close()) : folder;
      this.#controls.set(name, this.#addControls(parent, name, kind, [label, help]));
    }
    addButton(folder, ['Reset materials', 'Undoes your edits to all materials.'], () =>
      store.set({ materials: {}, override: null }),
    );
    let before = store.settings.materials;
    store.watch(({ materials }) => {
      // A link or an undo may change another material than the one that is shown.
      const changed = this.#materials.flatMap((_, at) => (isSame(materials[at], before[at]) ? [] : at));
      before = materials;
      if (changed.length > 0 && !changed.includes(this.#selected)) this.select(changed[0]);
      this.#showControlsOfType();
    });
  }

  showMaterials(materials: Material[]): void {
    // A floor that comes or goes leaves the choice as it was.
    const isKept = materials[this.#selected] === this.#materials[this.#selected];
    this.#materials = materials;
    const { materials: edits } = this.#store.settings;
    if (!isKept && !(edits[this.#selected] && materials[this.#selected]))
      this.#selected = Math.max(
        0,
        materials.findIndex((_, at) => edits[at]),
      );
    const names = new UniqueNames();
    const hasOwnMetal = materials.some((material) => material.type === 'conductor' && !metalOf(material));
    const ownMetal: Choice<null>[] = hasOwnMetal ? [["Scene's own", null]] : [];
    setChoices(this.#controls.get('metal')![0], [...ownMetal, ...choicesOf(table.METALS)]);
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
    for (const controller of this.#folder.controllersRecursive()) controller.updateDisplay();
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

  /** The values of other types are there too, since hidden controls are also read. */
  get #values(): MaterialEdit {
    const { materials, override } = this.#store.settings;
    const converted = this.#converted;
    const entry = converted
      ? editedEntry(converted, override!)
      : editedEntry(this.#materials[this.#selected] ?? DEFAULT_MATERIAL, materials[this.#selected]);
    const values = { ...table.defaultsOf('conductor'), ...table.defaultsOf('layered'), ...entry };
    const [alphaX, alphaY] = alphaPair(values.alpha!);
    return { ...values, alphaX, alphaY, metal: metalOf(values) };
  }

  #addControls(folder: GUI, name: table.ParameterName, kind: keyof table.Kinds, label: Label): Controller[] {
    const part = (ending: string): Label => [label[0] + ending, label[1]];
    switch (kind) {
      case 'metal':
      case 'backFace':
        return [
          addChoice<string>(
            folder,
            label,
            kind === 'metal' ? [] : choicesOf(table.BACK_FACES),
            this.#bind(name),
          ),
        ];
      case 'flag':
        return [addField(folder, label, this.#bind<boolean>(name))];
      case 'color':
      case 'tint':
        return [addColor(folder, label, asHex(this.#bind(name)))];
      case 'positive':
        return [addField(folder, label, bounded(this.#bind(name), MIN_POSITIVE))];
      case 'rgb':
        return ['red', 'green', 'blue'].map((channel, at) => {
          const { get, set } = this.#bind<number[]>(name);
          const one = {
            get: () => get()[at],
            set: (to: number) => set(get().map((old, i) => (i === at ? to : old))),
          };
          return addField(folder, part(`, ${channel}`), bounded(one, 0));
        });
      case 'alpha':
        return [
          addSlider(folder, part('x'), SLIDERS.alpha, this.#bind('alphaX')),
          addSlider(folder, part('y'), SLIDERS.alpha, this.#bind('alphaY')),
        ];
      default:
        return [addSlider(folder, label, SLIDERS[kind], this.#bind(name))];
    }
  }

  #bind<Value>(key: keyof MaterialEdit): Binding<Value> {
    return {
      get: () => this.#values[key] as Value,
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
    for (const [name, { defaults }] of table.PARAMETERS)
      for (const control of this.#controls.get(name) ?? []) control.show(type! in defaults);
    for (const inner of this.#folder.folders) inner.show(inner.controllers.some(({ _hidden }) => !_hidden));
  }
}

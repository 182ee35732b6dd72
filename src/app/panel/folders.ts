import type GUI from 'lil-gui';
import type { Controller } from 'lil-gui';
import { clamp } from '../../core/clamp.ts';
import { baseName } from '../../loaders/files.ts';
import { UniqueNames } from '../../core/names.ts';
import { BUILT_IN_SKIES } from '../../scene/catalog.ts';
import { OPTIONS, optionsIn, type Option, type OptionName, type Scope } from '../../scene/options.ts';
import type { Scene } from '../../scene/scene.ts';
import type { OpenedFile, OpenedFiles } from '../state/opened-files.ts';
import { RANGES, type Settings } from '../state/settings.ts';
import type { Binding, Store } from '../state/store.ts';
import { viewNeeds } from '../views/list.ts';
import {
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

const RESOLUTIONS: Choice<Settings['resolution']>[] = [
  ['Automatic', 'auto'],
  ...[100, 75, 50, 25, 10].map((percent): Choice<number> => [`${percent}% of screen`, percent / 100]),
];
const TARGET_NOISE_PERCENTS = [20, 10, 5, 2, 1];
const TARGET_SAMPLES = [1, 4, 16, 64, 256, 1024, 4096, 16384, 65536];

const ON_OFF: Choice<boolean>[] = [
  ['On', true],
  ['Off', false],
];

/** Hides controls or folders in the views on which they have no effect. */
export function showWhenNeeded(store: Store, need: Scope, parts: { domElement: HTMLElement }[]): void {
  store.watch(({ view }) => {
    for (const { domElement } of parts) domElement.toggleAttribute('hidden', !viewNeeds(view, need));
  });
}

/** Keeps the user's own scenes or skies on a menu, after the `fixed` choices. */
export function offerOpenedFiles(
  menu: Controller,
  opened: OpenedFiles,
  kind: OpenedFile['kind'],
  fixed: Choice<string | null>[],
): void {
  function update(): void {
    const names = new UniqueNames(fixed.map(([label]) => label));
    const own = opened.list(kind).map(({ path, id }): Choice<string> => [names.take(baseName(path)), id]);
    setChoices(menu, [...fixed, ...own]);
  }
  update();
  opened.watch(update);
}

export function fillSkyFolder(folder: GUI, store: Store, opened: OpenedFiles): void {
  const menu = addChoice(
    folder,
    ['Sky', 'The panorama that lights the scene. Drop an HDR or EXR file to add your own.'],
    [],
    { ...store.bindIn('sky', 'name'), get: () => opened.listedAs(store.settings.sky.name) },
  );
  offerOpenedFiles(menu, opened, 'sky', [["Scene's own", null], ...choicesOf(BUILT_IN_SKIES)]);
  addSlider(
    folder,
    ['Intensity (×)', 'Multiplies the light of the sky.'],
    RANGES.skyIntensity,
    store.bindIn('sky', 'intensity'),
  );
  addSlider(
    folder,
    ['Rotation (°)', 'Turns the sky, and so the highlights and shadows.'],
    RANGES.skyRotation,
    store.bindIn('sky', 'rotation'),
  );
}

const BACKGROUNDS: Choice<string>[] = [
  ['Sky', 'sky'],
  ['Blurred sky', 'blurred'],
  ['Colour', 'color'],
  ['Transparent', 'transparent'],
];

/** A menu, and under it a colour picker while the background is a colour. */
function addBackground(folder: GUI, label: Label, store: Store, { get, set }: Binding<string>): Controller {
  let color = '#f0f0f0';
  const isColor = () => get().startsWith('#');
  const kind = {
    get: () => (isColor() ? 'color' : get()),
    set: (own: string) => set(own === 'color' ? color : own),
  };
  const menu = addChoice(folder, label, BACKGROUNDS, kind);
  const picker = addColor(folder, ['Background colour', 'It shows exactly, whatever the exposure.'], {
    get() {
      // The panel reads this after every change, of the scene too.
      queueMicrotask(() => picker.show(isColor()));
      return isColor() ? (color = get()) : color;
    },
    set,
  });
  showWhenNeeded(store, 'picture', [picker]);
  return menu;
}

export function labelOf({ control, help }: Option): Label {
  return [control!.label, control!.hint ?? `${help[0].toUpperCase()}${help.slice(1)}.`];
}

function addOption(folder: GUI, store: Store, option: Option, binding: Binding<never>): Controller {
  const { slider, unset } = option.control!;
  const label = labelOf(option);
  const as = <Value>() => binding as unknown as Binding<Value>;
  if ('choices' in option) {
    const choices = Object.entries(option.choices).map(([name, text]): Choice<string> => [text, name]);
    return addChoice(folder, label, choices, as<string>());
  }
  if (option.type === 'background') return addBackground(folder, label, store, as<string>());
  if (unset) {
    const { get, set } = as<boolean | null>();
    return addChoice(folder, label, [[unset, null], ...ON_OFF], { get: () => get() ?? null, set });
  }
  if (!('min' in option)) return addField(folder, label, as<boolean>());
  const { get, set } = as<number>();
  if (slider) return addSlider(folder, label, slider, { get, set });
  const fit = (value: number) =>
    clamp(option.type === 'integer' ? Math.round(value) : value, option.min, option.max);
  return addField(folder, label, { get, set: (value) => set(fit(value)) });
}

/** A control for each option in the table that has one. A scene's option shows the scene's value until it is set. */
export function addOptionControls(gui: GUI, store: Store, original: () => Scene): void {
  for (const [name, option] of optionsIn('scene', 'picture', 'look')) {
    const { control, scope } = option;
    if (!control?.folder) continue;
    const folder = findFolder(gui, control.folder) ?? gui.addFolder(control.folder);
    const valueIn = (values: { [Name in OptionName]?: unknown }) => values[name];
    const controller = addOption(folder, store, option, {
      get: () =>
        (valueIn(scope === 'look' ? store.settings.look : store.settings) ??
          valueIn(original()) ??
          option.default) as never,
      set: (value) =>
        scope === 'look' ? store.setIn('look', { [name]: value }) : store.set({ [name]: value }),
    });
    // The lab shows neither background nor ground.
    showWhenNeeded(store, option.isTopLevel && scope === 'scene' ? 'picture' : scope, [controller]);
  }
}

export function fillQualityFolder(folder: GUI, store: Store, original: () => Scene): void {
  const resolution = addChoice(
    folder,
    ['Resolution', 'Automatic starts small, and grows to the full screen.'],
    RESOLUTIONS,
    store.bind('resolution'),
  );
  const stopAt = addChoice(
    folder,
    ['Stop at', 'Four times the samples leave half the noise.'],
    TARGET_SAMPLES.map((count) => [`${count} ${count === 1 ? 'sample' : 'samples'}/px`, count]),
    store.bind('targetSamples'),
  );
  const noiseLevels = TARGET_NOISE_PERCENTS.map((percent): Choice<number> => [
    `${percent}% noise`,
    percent / 100,
  ]);
  const orAt = addChoice<number | null>(
    folder,
    ['Or sooner, at', 'Stops once the estimated noise is this low.'],
    [['No noise level', null], ...noiseLevels],
    store.bind('targetNoise'),
  );
  const cache = addChoice<boolean | null>(
    folder,
    labelOf(OPTIONS.cache),
    [['Where it pays', null], ...ON_OFF],
    {
      get: () => store.settings.cache ?? original().cache ?? (store.settings.autoCache ? null : false),
      // On is for this scene, and Off for the next ones too.
      set: (cache) => store.set({ cache, autoCache: cache === null || (cache && store.settings.autoCache) }),
    },
  );
  showWhenNeeded(store, 'picture', [orAt, cache]);
  addField(folder, ['Paused', 'Holds the picture, and frees the device.'], store.bind('paused'));
  showWhenNeeded(store, 'look', [resolution, stopAt]);
}

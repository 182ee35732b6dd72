import type GUI from 'lil-gui';
import type { Controller } from 'lil-gui';
import { baseName } from '../../loaders/files.ts';
import { UniqueNames } from '../../core/names.ts';
import { TONE_MAPS } from '../../render/look.ts';
import { BUILT_IN_SKIES } from '../../scene/catalog.ts';
import { SEQUENCES, type Scene } from '../../scene/scene.ts';
import type { OpenedFile, OpenedFiles } from '../state/opened-files.ts';
import { RANGES, type Settings } from '../state/settings.ts';
import type { Store } from '../state/store.ts';
import { viewNeeds, type Need } from '../state/view-needs.ts';
import { addChoice, addSlider, addToggle, choicesOf, setChoices, type Choice } from './controls.ts';

const RESOLUTIONS: Choice<Settings['resolution']>[] = [
  ['Automatic', 'auto'],
  ...[100, 75, 50, 25, 10].map((percent): Choice<number> => [`${percent}% of screen`, percent / 100]),
];
const TARGET_SAMPLES = [1, 4, 16, 64, 256, 1024, 4096, 16384, 65536];

/** Hides controls or folders in the views on which they have no effect. */
export function showWhenNeeded(store: Store, need: Need, parts: { domElement: HTMLElement }[]): void {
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
  const menu = addChoice(folder, 'Sky', [], {
    get: () => store.settings.sky.name,
    set: (name) => store.setIn('sky', { name }),
  });
  offerOpenedFiles(menu, opened, 'sky', [["Scene's own", null], ...choicesOf(BUILT_IN_SKIES)]);
  addSlider(folder, 'Intensity (×)', RANGES.skyIntensity, {
    get: () => store.settings.sky.intensity,
    set: (intensity) => store.setIn('sky', { intensity }),
  });
  addSlider(folder, 'Rotation (°)', RANGES.skyRotation, {
    get: () => store.settings.sky.rotation,
    set: (rotation) => store.setIn('sky', { rotation }),
  });
}

export function fillDisplayFolder(folder: GUI, store: Store): void {
  addSlider(folder, 'Exposure (stops)', RANGES.exposure, {
    get: () => store.settings.look.exposure,
    set: (exposure) => store.setIn('look', { exposure }),
  });
  addChoice(folder, 'Tone map', choicesOf(TONE_MAPS), {
    get: () => store.settings.look.toneMap,
    set: (toneMap) => store.setIn('look', { toneMap }),
  });
}

export function fillQualityFolder(folder: GUI, store: Store, original: () => Scene): void {
  const resolution = addChoice(folder, 'Resolution', RESOLUTIONS, {
    get: () => store.settings.resolution,
    set: (resolution) => store.set({ resolution }),
  });
  const stopAt = addChoice(
    folder,
    'Stop at',
    TARGET_SAMPLES.map((count) => [`${count} ${count === 1 ? 'sample' : 'samples'}/px`, count]),
    {
      get: () => store.settings.targetSamples,
      set: (targetSamples) => store.set({ targetSamples }),
    },
  );
  addSlider(folder, 'Bounces', RANGES.bounces, {
    get: () => store.settings.bounces ?? original().bounces,
    set: (bounces) => store.set({ bounces }),
  });
  addChoice(folder, 'Random numbers', choicesOf(SEQUENCES), {
    get: () => store.settings.sequence ?? original().sequence ?? 'sobol',
    set: (sequence) => store.set({ sequence }),
  });
  addToggle(folder, 'Paused', {
    get: () => store.settings.paused,
    set: (paused) => store.set({ paused }),
  });
  showWhenNeeded(store, 'picture', [resolution, stopAt]);
}

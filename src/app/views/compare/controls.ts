import type { Controller } from 'lil-gui';
import { clamp } from '../../../core/clamp.ts';
import { givenOptions, OPTIONS, type Option, type SceneOptions } from '../../../scene/options.ts';
import { DIFFERENCES, PAIRINGS } from '../../../lab/compare/difference.ts';
import { SIDES, type Side } from '../../../lab/paired-timing.ts';
import { addButton, addChoice, addField, choicesOf, type Choice } from '../../panel/controls.ts';
import { labelOf } from '../../panel/folders.ts';
import { addSamplerChoice } from '../../panel/sampler-control.ts';
import { element, onPick } from '../../ui/dom.ts';
import type { ViewContext } from '../view.ts';
import { loadedReference, readReference, useReference } from './loaded-reference.ts';
import { hasReference, pairingOf } from './pictures.ts';
import { GAINS, SIDE_KEYS, SIDE_OPTIONS, type CompareSettings } from './settings.ts';

/** A button that loads the user's reference, and one that clears it, which is returned. */
function addReferenceButtons({ store, folder, root, session, notices }: ViewContext): Controller {
  const picker = onPick(element('input', { accept: '.exr,.pfm' }), ([file]) => {
    readReference(file, session.device.maxSize).then(
      (reference) => useReference(store, reference),
      (error) => notices.error(error),
    );
  });
  root.append(picker);
  addButton(
    folder,
    ['Load a reference (EXR, PFM)…', "Measures error against another renderer's picture."],
    () => picker.click(),
  );
  return addButton(folder, ['Clear the loaded reference', "Goes back to Caplight's own reference."], () =>
    store.setIn('compare', { reference: null }),
  );
}

function valuesOf(option: Option): Choice<string | number | boolean>[] {
  if ('choices' in option) return Object.entries(option.choices).map(([value, label]) => [label, value]);
  // A no-break space keeps lil-gui from sorting whole numbers before the other choices.
  if ('min' in option) return [0, 1, 2, 3, 4, 8, 16, 32, 64, 128].map((value) => [`${value}\u00a0`, value]);
  return [
    ['On', true],
    ['Off', false],
  ];
}

function addSideSettings({ store, folder }: ViewContext, side: Side): void {
  const [name, binding] = [side.toUpperCase(), store.bindIn('compare', SIDE_KEYS[side])];
  const own = folder.addFolder(`Settings of ${name} alone`).open(binding.get() !== null);
  for (const [key, option] of SIDE_OPTIONS) {
    const [label, hint] = labelOf(option);
    addChoice(own, [`${label}, ${name}`, hint], [['Not set', null], ...valuesOf(option)], {
      get: () => binding.get()?.[key as keyof SceneOptions] ?? null,
      set(value) {
        const settings = givenOptions({ ...binding.get(), [key]: value }, 'scene');
        binding.set(Object.keys(settings).length > 0 ? settings : null);
      },
    });
  }
}

/** Fills the view's folder of the panel. Returns a function that stops it following the settings. */
export function addControls(context: ViewContext): () => void {
  const { store, folder } = context;
  const bind = <Key extends keyof CompareSettings>(key: Key) => store.bindIn('compare', key);

  for (const side of SIDES) {
    addSamplerChoice(folder, `Sampler ${side.toUpperCase()}`, store.bindIn('pair', side));
  }
  addChoice(
    folder,
    ['Difference', 'How the two pictures are subtracted.'],
    choicesOf(DIFFERENCES),
    bind('difference'),
  );
  const pairing = addChoice(folder, ['Between', 'Which two pictures are subtracted.'], choicesOf(PAIRINGS), {
    ...bind('pairing'),
    get: () => pairingOf(store.settings, loadedReference(store.settings)),
  });
  const gains = GAINS.map((gain): Choice<number> => [`× ${gain}`, gain]);
  addChoice(folder, ['Gain', 'Makes faint differences show.'], gains, bind('gain'));
  addField(folder, ['Seed', 'Another seed gives an independent trial.'], {
    ...bind('seed'),
    set: (seed) => bind('seed').set(clamp(Math.round(seed), 0, OPTIONS.seed.max)),
  }).step(1);
  addField(
    folder,
    ['Trace a reference', 'The error curves need it. It doubles the work.'],
    bind('traceReference'),
  );
  const clear = addReferenceButtons(context);
  for (const side of SIDES) addSideSettings(context, side);
  return store.watch((settings) => {
    const isUsable = hasReference(settings, loadedReference(settings));
    clear.show(settings.compare.reference !== null);
    pairing.enable(isUsable).domElement.ariaDisabled = String(!isUsable);
  });
}

import type { Controller } from 'lil-gui';
import { clamp } from '../../../core/clamp.ts';
import { OPTIONS } from '../../../scene/options.ts';
import { DIFFERENCES, PAIRINGS } from '../../../lab/compare/difference.ts';
import { SIDES } from '../../../lab/paired-timing.ts';
import { addButton, addChoice, addField, choicesOf, type Choice } from '../../panel/controls.ts';
import { addSamplerChoice } from '../../panel/sampler-control.ts';
import { element, onPick } from '../../ui/dom.ts';
import type { ViewContext } from '../view.ts';
import { loadedReference, readReference, useReference } from './loaded-reference.ts';
import { hasReference, pairingOf } from './pictures.ts';
import { GAINS, type CompareSettings } from './settings.ts';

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
  return store.watch((settings) => {
    const isUsable = hasReference(settings, loadedReference(settings));
    clear.show(settings.compare.reference !== null);
    pairing.enable(isUsable).domElement.ariaDisabled = String(!isUsable);
  });
}

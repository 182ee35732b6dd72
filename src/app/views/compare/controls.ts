import { clamp } from '../../../core/clamp.ts';
import { OPTIONS } from '../../../scene/options.ts';
import { DIFFERENCES, PAIRINGS } from '../../../lab/compare/difference.ts';
import { SIDES } from '../../../lab/paired-timing.ts';
import { addButton, addChoice, addField, choicesOf, type Choice } from '../../panel/controls.ts';
import { addSamplerChoice } from '../../panel/sampler-control.ts';
import { element, onPick } from '../../ui/dom.ts';
import type { ViewContext } from '../view.ts';
import { readReference, userReference, type LoadedReference } from './loaded-reference.ts';
import { hasReference, pairingOf } from './pictures.ts';
import { GAINS, type CompareSettings } from './settings.ts';

/** A button that loads the user's reference, and one that clears it. */
function addReferenceButtons({ folder, root, session, notices }: ViewContext, onChange: () => void): void {
  const picker = onPick(element('input', { accept: '.exr,.pfm' }), ([file]) => {
    readReference(file, session.device.maxSize).then(use, (error) => notices.error(error));
  });
  root.append(picker);
  addButton(
    folder,
    ['Load a reference (EXR, PFM)…', "Measures error against another renderer's picture."],
    () => picker.click(),
  );
  const clear = addButton(
    folder,
    ['Clear the loaded reference', "Goes back to Caplight's own reference."],
    () => use(undefined),
  ).show(!!userReference.current);

  function use(reference: LoadedReference | undefined): void {
    userReference.current = reference;
    clear.show(!!reference);
    onChange();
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
    get: () => pairingOf(store.settings, userReference.current),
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
  // An empty change makes the panel and the view look again.
  addReferenceButtons(context, () => store.set({}));
  return store.watch((settings) => {
    const isUsable = hasReference(settings, userReference.current);
    pairing.enable(isUsable).domElement.ariaDisabled = String(!isUsable);
  });
}

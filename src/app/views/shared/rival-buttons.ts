import { SAMPLERS } from '../../../core/samplers.ts';
import { forRivals, RIVALS, type Rival } from '../../../lab/bench/catalog.ts';
import { choiceButtons } from '../../ui/dom.ts';

/** The paper's two samplers keep the colours that they have when Compare opens. */
export const RIVAL_ACCENTS = { heitz: 'a', caps: 'b' };

export function rivalButtons(choose: (sampler: Rival) => void) {
  const samplers = forRivals((sampler) => SAMPLERS[sampler]);
  const choice = choiceButtons(samplers, choose);
  choice.buttons.forEach((button, at) => (button.dataset.accent = RIVAL_ACCENTS[RIVALS[at]]));
  return choice;
}

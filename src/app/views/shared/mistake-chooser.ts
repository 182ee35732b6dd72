import { isMistakeName, MISTAKE_NAMES, MISTAKES, type MistakeName } from '../../../core/mistakes.ts';
import type { SamplerChoice } from '../../state/sampler-choice.ts';
import type { Binding, Store } from '../../state/store.ts';
import { element, setPressed, setText } from '../../ui/dom.ts';
import './mistake-chooser.css';

const INVITATION = 'Each is a classic mistake, wrong on purpose. Press it again to go back.';

/** A button for each classic mistake, and a line on what to look for. */
export class MistakeChooser {
  readonly element: HTMLElement;
  readonly dispose: () => void;

  /** `usual` is the sampler to go back to, if the view opened with a mistake. */
  constructor(
    store: Store,
    view: 'compare' | 'check',
    sampler: Binding<SamplerChoice>,
    usual: SamplerChoice,
  ) {
    let before = usual;
    const toggle = (name: MistakeName) => sampler.set(sampler.get() === name ? before : name);
    const buttons = MISTAKE_NAMES.map((name) =>
      element('button', { onclick: () => toggle(name), title: MISTAKES[name].fault }, MISTAKES[name].title),
    );
    const hint = element('p', { ariaLive: 'polite' });
    this.element = element(
      'div',
      { className: 'mistakes', role: 'group', ariaLabel: 'Try a wrong sampler' },
      element('span', { ariaHidden: 'true' }, 'Try a wrong sampler'),
      element('div', {}, ...buttons),
      hint,
    );
    this.dispose = store.watch(() => {
      const chosen = sampler.get();
      const mistake = isMistakeName(chosen) ? MISTAKES[chosen] : undefined;
      if (!mistake) before = chosen;
      buttons.forEach((button, index) => setPressed(button, MISTAKE_NAMES[index] === chosen));
      hint.classList.toggle('muted', !mistake);
      setText(hint, mistake ? `${mistake.fault} ${mistake.signs[view]}` : INVITATION);
    });
  }
}

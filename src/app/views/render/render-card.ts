import { SAMPLERS } from '../../../core/samplers.ts';
import { OPTIONS } from '../../../scene/options.ts';
import { labelOf } from '../../panel/folders.ts';
import type { Store } from '../../state/store.ts';
import { element, setPressed, setText } from '../../ui/dom.ts';
import './render.css';

/** The paper's two samplers, in the colours they have when Compare opens. */
const ACCENTS = [
  ['heitz', 'a'],
  ['caps', 'b'],
] as const;

const keyHint = (key: string, title: string) => element('kbd', { className: 'wide-only', title }, key);

/** The sampler toggle over `times`, the denoiser's switch, and `more`. It follows the settings until `dispose`. */
export function createRenderCard(store: Store, times: HTMLElement, more: HTMLElement) {
  const buttons = ACCENTS.map(([sampler, accent]) => {
    const button = element('button', { onclick: () => store.set({ sampler }) }, SAMPLERS[sampler].label);
    button.dataset.accent = accent;
    return button;
  });
  const denoise = element('button', {
    onclick: () => store.setIn('look', { denoise: !store.settings.look.denoise }),
  });
  const cache = element('button', {
    title: labelOf(OPTIONS.cache)[1],
    onclick: () => store.set({ cache: cache.ariaPressed !== 'true' }),
  });
  const toggle = { className: 'sampler-switch', role: 'group', ariaLabel: 'Swap the sampler' };
  return {
    element: element(
      'div',
      { className: 'render-card' },
      element('div', toggle, ...buttons, keyHint('S', 'Press S to swap')),
      times,
      element('div', { className: 'sampler-switch', hidden: true }, cache),
      element(
        'div',
        { className: 'sampler-switch card-extras' },
        more,
        denoise,
        keyHint('D', 'Press D to switch'),
      ),
    ),
    /** The switch shows only in a scene that uses the cache, or in which the user has turned it off. */
    showCache(isUsed: boolean): void {
      cache.parentElement!.hidden = !isUsed && store.settings.cache === null;
      setPressed(cache, isUsed);
      setText(cache, isUsed ? 'Light cache on: slightly biased' : 'Light cache off: exact');
    },
    dispose: store.watch(({ sampler, look }) => {
      buttons.forEach((button, at) => setPressed(button, ACCENTS[at][0] === sampler));
      setPressed(denoise, look.denoise);
      setText(denoise, look.denoise ? 'Denoised' : 'Not denoised');
    }),
  };
}

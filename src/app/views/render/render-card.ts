import { OPTIONS } from '../../../scene/options.ts';
import { labelOf } from '../../panel/folders.ts';
import type { Store } from '../../state/store.ts';
import { element, setPressed, setText } from '../../ui/dom.ts';
import { rivalButtons } from '../shared/rival-buttons.ts';
import './render.css';

const keyHint = (key: string, title: string) => element('kbd', { className: 'wide-only', title }, key);

/** The sampler toggle over `times`, the denoiser's switch, and `more`. It follows the settings until `dispose`. */
export function createRenderCard(store: Store, times: HTMLElement, more: HTMLElement) {
  const samplers = rivalButtons((sampler) => store.set({ sampler }));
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
      element('div', toggle, ...samplers.buttons, keyHint('S', 'Press S to swap')),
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
      samplers.show(sampler);
      setPressed(denoise, look.denoise);
      setText(denoise, look.denoise ? 'Denoised' : 'Not denoised');
    }),
  };
}

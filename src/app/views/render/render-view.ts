import { SAMPLERS, type SamplerName } from '../../../core/samplers.ts';
import { addSamplerChoice } from '../../panel/sampler-control.ts';
import type { SamplerChoice } from '../../state/sampler-choice.ts';
import { element, setPressed, setText } from '../../ui/dom.ts';
import { IntroCard } from './intro-card.ts';
import { LiveRender } from './live-render.ts';
import { SpeedReadout } from './speed-readout.ts';
import type { View, ViewContext } from '../view.ts';
import './render.css';

/** The paper's two samplers, in the colours they have when Compare opens. */
const ACCENTS: Partial<Record<SamplerChoice, string>> = { heitz: 'a', caps: 'b' };

export function createView(context: ViewContext): View {
  const { store, session, root, folder } = context;
  const readout = new SpeedReadout(session.timer);
  const buttons = (Object.keys(ACCENTS) as SamplerName[]).map((sampler) => {
    const button = element('button', { onclick: () => store.set({ sampler }) }, SAMPLERS[sampler].label);
    button.dataset.accent = ACCENTS[sampler];
    return { sampler, button };
  });
  const samplerSwitch = element(
    'div',
    { className: 'sampler-switch', role: 'group', ariaLabel: 'Swap the sampler' },
    ...buttons.map(({ button }) => button),
    element('kbd', { className: 'wide-only', title: 'Press S to swap' }, 'S'),
  );
  const denoise = element('button', {
    onclick: () => store.setIn('look', { denoise: !store.settings.look.denoise }),
  });
  const denoiseSwitch = element(
    'div',
    { className: 'sampler-switch' },
    denoise,
    element('kbd', { className: 'wide-only', title: 'Press D to switch' }, 'D'),
  );
  const intro = new IntroCard(context);
  root.append(
    intro.element,
    element('div', { className: 'render-card' }, samplerSwitch, readout.element, denoiseSwitch),
  );
  const unwatch = store.watch((settings) => {
    for (const { sampler, button } of buttons) setPressed(button, sampler === settings.sampler);
    setPressed(denoise, settings.look.denoise);
    setText(denoise, settings.look.denoise ? 'Denoised' : 'Not denoised');
  });

  addSamplerChoice(folder, 'Sampler', {
    get: () => store.settings.sampler,
    set: (sampler) => store.set({ sampler }),
  });

  const live = new LiveRender(context, (tracer, { sampler }) => {
    if (tracer) readout.record(tracer, ACCENTS[sampler] ?? '');
    else readout.markStale();
  });

  return {
    async step(settings) {
      // The test has the device to itself, once the picture has caught up with the settings.
      const isTestsTurn = intro.isTesting && !settings.paused && live.hasFollowed(settings);
      if (isTestsTurn || !intro.isTesting) await intro.step();
      return isTestsTurn || (await live.step(settings)) || (intro.isTesting && !settings.paused);
    },
    caption: () => (store.settings.look.denoise ? 'Denoised' : ''),
    pictures: () => (live.tracer ? [live.tracer] : []),
    dispose() {
      unwatch();
      intro.dispose();
      live.dispose();
    },
  };
}

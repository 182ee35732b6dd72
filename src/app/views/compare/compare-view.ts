import { samplerLabel } from '../../../render/samplers.ts';
import { addChoice } from '../../panel/controls.ts';
import { addSamplerChoice } from '../../panel/sampler-control.ts';
import { chosenSampler } from '../../state/sampler-choice.ts';
import { element } from '../../ui/dom.ts';
import { LiveRender } from '../shared/live-render.ts';
import { SpeedReadout } from '../shared/speed-readout.ts';
import type { View, ViewContext } from '../view.ts';
import { DifferenceLegend } from './difference-legend.ts';
import './compare.css';

const SLOTS = ['a', 'b'] as const;
const GAINS = [1, 2, 4, 8, 16, 32, 64, 128, 256, 1024];
const NOTES = [
  'Two right samplers differ only by noise, which fades as samples grow. A patch of one colour that stays is a bias.',
  'Sampling is a small part of a frame, so a small gap between the two times may be noise too.',
];

/** An empty frame that a picture is drawn under, between its title and its footer. */
function createPane(name: string, footer: HTMLElement) {
  const title = element('h2');
  const frame = element('div', { className: 'compare-frame' });
  const section = element('section', { className: 'compare-pane' }, title, frame, footer);
  section.dataset.accent = name;
  return { section, title, frame };
}

function addControls({ store, folder }: ViewContext): void {
  for (const slot of SLOTS) {
    addSamplerChoice(folder, `Sampler ${slot.toUpperCase()}`, {
      get: () => store.settings.pair[slot],
      set: (sampler) => store.setIn('pair', { [slot]: sampler }),
    });
  }
  addChoice(
    folder,
    'Difference gain',
    GAINS.map((gain) => [`× ${gain}`, gain]),
    {
      get: () => store.settings.compare.gain,
      set: (gain) => store.setIn('compare', { gain }),
    },
  );
}

export function createView(context: ViewContext): View {
  const { store, stage, session, root } = context;
  const sides = SLOTS.map((slot) => {
    const readout = new SpeedReadout(session.timer);
    return { slot, readout, ...createPane(slot, readout.element) };
  });
  const legend = new DifferenceLegend();
  const notes = NOTES.map((note) => element('p', {}, note));
  const difference = createPane(
    'difference',
    element('div', { className: 'compare-key' }, legend.element, ...notes),
  );
  difference.title.textContent = 'Difference A − B';
  const panes = [...sides, difference].map(({ section }) => section);
  root.append(element('div', { className: 'compare' }, ...panes));
  addControls(context);

  const unwatch = store.watch(({ pair, compare }) => {
    for (const { slot, title } of sides)
      title.textContent = `${slot.toUpperCase()} · ${samplerLabel(chosenSampler(store.settings, pair[slot]))}`;
    legend.show(compare.gain);
  });

  const pictureFrame = sides[0].frame;
  const live = new LiveRender(context, pictureFrame, (tracers, { look, compare }, isPreview) => {
    stage.resizeCanvas();
    session.display.clear();
    sides.forEach(({ slot, frame, readout }, index) => {
      session.display.show(tracers[index].target, look, stage.viewportOf(frame));
      if (isPreview) readout.markStale();
      else readout.record(tracers[index], slot);
    });
    const [a, b] = tracers;
    session.display.showDifference(a.target, b.target, compare.gain, stage.viewportOf(difference.frame));
  });

  return {
    pictureFrame,
    step: (settings) =>
      live.step(
        settings,
        SLOTS.map((slot) => chosenSampler(settings, settings.pair[slot])),
      ),
    pictures: () => live.tracers,
    dispose() {
      unwatch();
      live.dispose();
    },
  };
}

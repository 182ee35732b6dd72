import { formatSize } from '../../../core/format.ts';
import type { View, ViewContext } from '../view.ts';
import { addControls } from './controls.ts';
import { filesOf } from './files.ts';
import { LiveComparison } from './live-comparison.ts';
import { loadedReference, referenceWarnings } from './loaded-reference.ts';
import { Presenter } from './presenter.ts';
import { Viewer } from './viewer.ts';

export function createView(context: ViewContext): View {
  const viewer = new Viewer(context);
  const live = new LiveComparison(context, viewer.mainPane);
  const presenter = new Presenter(context, live, viewer);
  const unwatch = addControls(context);

  return {
    pictureFrame: viewer.mainPane,
    async step(settings) {
      const loaded = loadedReference(settings);
      await live.step(settings, loaded?.image);
      presenter.show(settings, loaded);
      return live.hasWork(settings) || presenter.awaitMeasures();
    },
    warnings() {
      const { settings } = context.store;
      return [...(live.findings(settings)?.warnings ?? []), ...referenceWarnings(settings)];
    },
    files: () => filesOf(context, live, presenter.shown?.settings),
    caption() {
      if (!presenter.pictures) return '';
      const { titles, linear } = presenter.pictures;
      const samples = linear.samples > 0 ? `${linear.samples} samples/px` : 'preview';
      const { seed } = context.store.settings.compare;
      return `${titles.a} against ${titles.b}, ${formatSize(linear.a)}, ${samples}, seed ${seed}`;
    },
    dispose() {
      unwatch();
      viewer.dispose();
      presenter.dispose();
      live.dispose();
    },
  };
}

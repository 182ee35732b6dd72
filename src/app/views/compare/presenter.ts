import { errorCurves } from '../../../lab/compare/error-curves.ts';
import type { Size } from '../../../core/image.ts';
import { changeDetector, isSame } from '../../../core/same.ts';
import { REPAINT_MILLISECONDS } from '../../../engine/picture.ts';
import type { Settings } from '../../state/settings.ts';
import { scroller } from '../../ui/dom.ts';
import { MistakeChooser } from '../shared/mistake-chooser.ts';
import { showProgress } from '../shared/progress.ts';
import { Throttle } from '../../../core/throttle.ts';
import type { ViewContext } from '../view.ts';
import { ErrorPlots } from './error-plots.ts';
import type { LiveComparison } from './live-comparison.ts';
import type { LoadedReference } from './loaded-reference.ts';
import { createPictures, hasReference, type Pictures } from './pictures.ts';
import { SlowMeasures } from './slow-measures.ts';
import { StripRow } from './strip-row.ts';
import { Verdicts } from './verdicts.ts';
import type { Viewer } from './viewer.ts';
import './compare.css';

/** Between redraws of the curves. By eye: more often takes time from the tracing, and less often looks stuck. */
const PLOT_MILLISECONDS = 1000;

/** Puts a live comparison on the page, touching only what has changed, and seldom once the picture is still. */
export class Presenter {
  /** Those on screen. */
  pictures?: Pictures;
  readonly #context: ViewContext;
  readonly #live: LiveComparison;
  readonly #viewer: Viewer;
  readonly #mistakes: MistakeChooser;
  readonly #verdicts = new Verdicts();
  readonly #slow: SlowMeasures;
  readonly #strip = new StripRow();
  readonly #plots = new ErrorPlots();
  readonly #throttles = { page: new Throttle(REPAINT_MILLISECONDS), plots: new Throttle(PLOT_MILLISECONDS) };
  readonly #isNew = {
    pictures: changeDetector(),
    plots: changeDetector(),
    text: changeDetector(),
    strip: changeDetector(),
    flip: changeDetector(),
  };
  shown?: { settings: Settings; loaded?: LoadedReference };

  constructor(context: ViewContext, live: LiveComparison, viewer: Viewer) {
    const { store } = context;
    this.#context = context;
    this.#live = live;
    this.#viewer = viewer;
    this.#slow = new SlowMeasures(context);
    this.#mistakes = new MistakeChooser(store, 'compare', store.bindIn('pair', 'a'), 'heitz');
    viewer.element.append(
      this.#verdicts.element,
      this.#mistakes.element,
      this.#strip.element,
      this.#plots.element,
    );
    context.root.append(scroller('compare-scroller', 'Comparison', viewer.element));
  }

  show(settings: Settings, loaded?: LoadedReference): void {
    const live = this.#live;
    const { page, plots } = this.#throttles;
    const cannotWait = !live.run || !live.hasWork(settings) || loaded !== this.shown?.loaded;
    const hasChanged = !isSame(settings, this.shown?.settings);
    if (!cannotWait && !hasChanged && !page.isDue) return;
    this.shown = { settings, loaded };
    page.run(() => this.#showPage(settings, loaded));
    if (cannotWait || hasChanged || plots.isDue) plots.run(() => this.#showPlots(settings, loaded));
    const { strip, curves } = this.#slow;
    if (this.#isNew.strip(strip.value, settings.targetSamples))
      this.#strip.show(strip.value, settings.targetSamples);
    if (this.#isNew.flip(curves.value)) this.#plots.showFlip(curves.value);
  }

  /** Waits briefly for the asynchronous measures. Resolves to whether there were any, and so more to show. */
  awaitMeasures(): Promise<boolean> {
    return this.#slow.wait();
  }

  dispose(): void {
    this.#mistakes.dispose();
    this.#plots.dispose();
  }

  #showPage(settings: Settings, loaded?: LoadedReference): void {
    const live = this.#live;
    const { session, status } = this.#context;
    const { look, compare } = settings;
    const run = live.shownRun;
    const samples = run?.comparison.samples ?? 0;
    // While there is no run, every step brings a new preview.
    const progress = [run ?? live.run ?? Symbol(), samples];

    this.#slow.followDifference(run?.comparison, settings, loaded);
    const flip = this.#slow.flip.value;

    if (
      this.#isNew.pictures(progress, flip, loaded, look, compare.difference, compare.pairing, compare.gain)
    ) {
      const sources = { snapshot: live.snapshot, comparison: run?.comparison, loaded, flip };
      this.pictures = createPictures(sources, settings, session.display);
      this.#viewer.show(this.pictures, compare);
      this.#plots.showHasReference(hasReference(settings, loaded));
    }
    if (this.#isNew.text(progress, settings, live.run?.timing.rounds, live.run?.isTiming)) {
      const size: Size = run?.comparison.options ?? this.pictures!.linear.a;
      this.#verdicts.show(live.findings(settings));
      const pending = live.isSharpening ? 'sharpening' : run?.isTiming ? 'timing' : undefined;
      showProgress(status, settings, { samples: run && samples, size, pending });
    }
  }

  #showPlots(settings: Settings, loaded?: LoadedReference): void {
    const run = this.#live.shownRun;
    this.#slow.followHistory(run?.comparison, settings, loaded);
    if (this.#isNew.plots(run, run?.comparison.samples, run?.timing.rounds, loaded))
      this.#plots.show(run && errorCurves(run.comparison, loaded?.image), run?.timing.frames);
  }
}

import type { ErrorCurves } from '../../../lab/compare/error-curves.ts';
import { errorLines } from '../../../lab/compare/error-lines.ts';
import type { Side } from '../../../lab/paired-timing.ts';
import { element } from '../../ui/dom.ts';
import { Plot } from '../../ui/plot.ts';

function createPlot(against: string, label: string, measure = 'relative MSE'): Plot {
  return new Plot({
    label: `The ${measure} of A and B against ${against}, on logarithmic axes`,
    x: { label, log: true },
    y: { label: measure, log: true },
  });
}

/** Error against samples and against time, and FLIP against samples. */
export class ErrorPlots {
  readonly #bySamples = createPlot('samples', 'samples per pixel');
  readonly #bySeconds = createPlot('time', 'seconds of tracing');
  readonly #flip = createPlot('samples', 'samples per pixel', 'mean FLIP');
  readonly #plots = [this.#bySamples, this.#bySeconds, this.#flip];
  readonly #note = element(
    'p',
    { className: 'muted', hidden: true },
    'Error needs a reference. Trace or load one in Settings.',
  );
  readonly element = element(
    'div',
    { className: 'compare-plots' },
    ...this.#plots.map((plot) => plot.element),
    this.#note,
  );
  #isEmpty = true;

  showHasReference(hasReference: boolean): void {
    this.#note.hidden = hasReference;
    for (const plot of this.#plots) plot.element.hidden = !hasReference;
  }

  show(curves: ErrorCurves | undefined, frameMilliseconds?: Record<Side, number>): void {
    if (!curves && this.#isEmpty) return;
    this.#isEmpty = !curves;
    this.#bySamples.show(curves ? errorLines(curves, 'errors') : []);
    this.#bySeconds.show(curves && frameMilliseconds ? errorLines(curves, 'errors', frameMilliseconds) : []);
  }

  showFlip(curves: ErrorCurves | undefined): void {
    this.#flip.show(curves ? errorLines(curves, 'flip') : []);
  }

  dispose(): void {
    for (const plot of this.#plots) plot.dispose();
  }
}

import { ACCENTS, cssColor } from '../../../core/colors.ts';
import type { ErrorCurves } from '../../../lab/compare/error-curves.ts';
import type { FrameTiming } from '../../../lab/compare/frame-timing.ts';
import { SIDES, type Side } from '../../../lab/paired-timing.ts';
import { element } from '../../ui/dom.ts';
import { Plot, type Series } from '../../ui/plot.ts';

const SLOPE = { label: 'slope 1/N', color: '#a0a7b2', dashed: true };
const FLOOR = { label: 'loaded reference’s own error', color: '#ff8585', dashed: true };
/** The slope runs this far below A's curve, which would otherwise hide it. */
const SLOPE_OFFSET = 0.4;

const lineOf = (side: Side) => ({ label: side.toUpperCase(), color: cssColor(ACCENTS[side]) });

/** `perSample` turns a side's samples into the plot's x. */
function seriesOf({ samples, errors, floor }: ErrorCurves, perSample: (side: Side) => number): Series[] {
  const series = SIDES.map((side): Series => ({
    ...lineOf(side),
    points: samples.map((count, i) => [count * perSample(side), errors[side][i]]),
  }));
  const known = series[0].points.filter(([, error]) => error !== null);
  const [lastX, lastError] = known.at(-1) ?? [];
  if (!lastX || !lastError) return series;
  const ends = [known[0][0], lastX];
  series.push({ ...SLOPE, points: ends.map((x) => [x, (SLOPE_OFFSET * lastError * lastX) / x]) });
  if (floor) series.push({ ...FLOOR, points: ends.map((x) => [x, floor]) });
  return series;
}

function flipSeriesOf({ samples, flip }: ErrorCurves): Series[] {
  return SIDES.map((side) => ({
    ...lineOf(side),
    points: samples.map((count, i) => [count, flip[side][i]]),
  }));
}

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

  show(curves: ErrorCurves | undefined, timing?: FrameTiming): void {
    if (!curves && this.#isEmpty) return;
    this.#isEmpty = !curves;
    this.#bySamples.show(curves ? seriesOf(curves, () => 1) : []);
    this.#bySeconds.show(
      curves && timing?.ratio ? seriesOf(curves, (side) => timing.frameMilliseconds(side) / 1000) : [],
    );
  }

  showFlip(curves: ErrorCurves | undefined): void {
    this.#flip.show(curves ? flipSeriesOf(curves) : []);
  }

  dispose(): void {
    for (const plot of this.#plots) plot.dispose();
  }
}

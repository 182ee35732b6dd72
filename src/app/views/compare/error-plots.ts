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

/** `perSample` turns a side's samples into the plot's x. */
function seriesOf({ samples, errors, floor }: ErrorCurves, perSample: (side: Side) => number): Series[] {
  const series = SIDES.map((side): Series => ({
    label: side.toUpperCase(),
    color: cssColor(ACCENTS[side]),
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

function createPlot(against: string, label: string): Plot {
  return new Plot({
    label: `Error of A and B against ${against}, on logarithmic axes`,
    x: { label, log: true },
    y: { label: 'relative MSE', log: true },
  });
}

/** Error against samples, and against time. */
export class ErrorPlots {
  readonly #bySamples = createPlot('samples', 'samples a pixel');
  readonly #bySeconds = createPlot('time', 'seconds of tracing');
  readonly #note = element(
    'p',
    { className: 'muted', hidden: true },
    'Error needs a reference. Trace or load one in Settings.',
  );
  readonly element = element(
    'div',
    { className: 'compare-plots' },
    this.#bySamples.element,
    this.#bySeconds.element,
    this.#note,
  );
  #isEmpty = true;

  showHasReference(hasReference: boolean): void {
    this.#note.hidden = hasReference;
    this.#bySamples.element.hidden = this.#bySeconds.element.hidden = !hasReference;
  }

  show(curves: ErrorCurves | undefined, timing?: FrameTiming): void {
    if (!curves && this.#isEmpty) return;
    this.#isEmpty = !curves;
    this.#bySamples.show(curves ? seriesOf(curves, () => 1) : []);
    this.#bySeconds.show(
      curves && timing?.ratio ? seriesOf(curves, (side) => timing.frameMilliseconds(side) / 1000) : [],
    );
  }

  dispose(): void {
    this.#bySamples.dispose();
    this.#bySeconds.dispose();
  }
}

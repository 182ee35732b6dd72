import { ACCENTS, cssColor } from '../../core/colors.ts';
import { SIDES, type Side } from '../paired-timing.ts';
import type { ErrorCurves } from './error-curves.ts';

/** A curve of a plot, on the page or in a report. */
export interface Line {
  label: string;
  /** Any colour that a canvas takes, which leaves out CSS variables. */
  color: string;
  /** A null leaves a gap. */
  points: [x: number, y: number | null][];
  dashed?: boolean;
}

const SLOPE = { label: 'slope 1/N', color: '#a0a7b2', dashed: true };
const FLOOR = { label: 'loaded reference’s own error', color: '#ff8585', dashed: true };
/** The slope runs this far below A's curve, which would otherwise hide it. */
const SLOPE_OFFSET = 0.4;

/** One measure of A and B against samples, or against seconds by their `frameMilliseconds`. */
export function errorLines(
  curves: ErrorCurves,
  measure: 'errors' | 'flip',
  frameMilliseconds?: Record<Side, number>,
): Line[] {
  const lines = SIDES.map((side): Line => {
    const perSample = frameMilliseconds ? frameMilliseconds[side] / 1000 : 1;
    const points: Line['points'] = curves.samples.map((count, i) => [
      count * perSample,
      curves[measure][side][i],
    ]);
    const label = [side.toUpperCase(), curves.settings[side]].filter(Boolean).join(': ');
    return { label, color: cssColor(ACCENTS[side]), points };
  });
  const known = lines[0].points.filter(([, error]) => error !== null);
  const [lastX, lastError] = known.at(-1) ?? [];
  if (measure === 'flip' || !lastX || !lastError) return lines;
  const ends = [known[0][0], lastX];
  lines.push({ ...SLOPE, points: ends.map((x) => [x, (SLOPE_OFFSET * lastError * lastX) / x]) });
  if (curves.floor) lines.push({ ...FLOOR, points: ends.map((x) => [x, curves.floor!]) });
  return lines;
}

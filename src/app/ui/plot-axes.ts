import type uPlot from 'uplot';
import { clamp } from '../../core/clamp.ts';

export interface Axis {
  /** With its unit. */
  label: string;
  log?: boolean;
}

const FONT = '11px system-ui, sans-serif';
const TEXT_COLOR = '#a0a7b2';
const GRID_COLOR = '#2a2e36';
const MAX_TICKS = 6;
/** In CSS pixels, for a label such as 0.05 on the horizontal axis. */
const LABEL_ROOM = 34;
/** The part of a logarithmic range that is left free at each end. */
const LOG_MARGIN = 0.03;

function formatTick(value: number): string {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e5);
  const rounded = Number(value.toPrecision(6));
  return (isPlain ? String(rounded) : rounded.toExponential().replace('+', '')).replaceAll('-', '−');
}

/** Round values from `min` to `max`: as fine a series as leaves room for the labels. */
function logTicks(min: number, max: number, most: number): number[] {
  const first = Math.floor(Math.log10(min));
  const decades = Array.from({ length: Math.ceil(Math.log10(max)) - first + 1 }, (_, i) => first + i);
  const ticksAt = (digits: number[]) =>
    decades
      .flatMap((decade) => digits.map((digit) => Number(`${digit}e${decade}`)))
      .filter((tick) => tick >= min && tick <= max);
  const choices = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]].map(ticksAt);
  const ticks = choices.find(({ length }) => length <= most) ?? ticksAt([1]);
  return ticks.filter((_, i) => i % Math.ceil(ticks.length / most) === 0);
}

function logSplits(plot: uPlot, axis: number, min: number, max: number): number[] {
  const across = Math.floor(plot.bbox.width / devicePixelRatio / LABEL_ROOM) + 1;
  return logTicks(min, max, axis === 0 ? clamp(across, 2, MAX_TICKS) : MAX_TICKS);
}

/** Hugs the data, where uPlot would round out to whole decades. */
function logRange(_: uPlot, min: number | null, max: number | null): uPlot.Range.MinMax {
  if (!min || !max || !Number.isFinite(max / min)) return [1, 10];
  const margin = max / min < 2 ? 1.5 : (max / min) ** LOG_MARGIN;
  return [min / margin, max * margin];
}

export function scaleOptions({ log }: Axis): uPlot.Scale {
  return log ? { time: false, distr: 3, range: logRange } : { time: false };
}

/** `size` is the room for the ticks' labels, in CSS pixels. */
export function axisOptions({ label, log }: Axis, size: number): uPlot.Axis {
  return {
    label,
    size,
    labelSize: 16,
    gap: 4,
    font: FONT,
    labelFont: FONT,
    stroke: TEXT_COLOR,
    grid: { stroke: GRID_COLOR, width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map(formatTick),
    ...(log && { splits: logSplits, filter: (_, ticks) => ticks }),
  };
}

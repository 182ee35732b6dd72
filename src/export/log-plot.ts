import type { Line } from '../lab/compare/error-lines.ts';
import { markup, type Markup } from './markup.ts';

const BOX = { width: 520, height: 320, left: 64, right: 508, top: 12, bottom: 276 };

/** Whole decades that hold `values`, laid from pixel `from` to pixel `to`. */
function logScale(values: number[], from: number, to: number) {
  const first = Math.floor(Math.log10(Math.min(...values)));
  const last = Math.max(first + 1, Math.ceil(Math.log10(Math.max(...values))));
  const place = (value: number) =>
    (from + ((Math.log10(value) - first) / (last - first)) * (to - from)).toFixed(1);
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => Number(`1e${first + i}`));
  return { place, ticks };
}

const tickLabel = (value: number) => (value >= 0.01 && value < 1e5 ? String(value) : value.toExponential());

/** A log-log plot as SVG, for a report that runs no script. */
export function logPlot(allLines: Line[], xLabel: string, yLabel: string): Markup | undefined {
  const plotted = (point: Line['points'][0]): point is [number, number] => point.every((value) => value! > 0);
  const lines = allLines
    .map((line) => ({ ...line, points: line.points.filter(plotted) }))
    .filter(({ points }) => points.length > 0);
  if (lines.length === 0) return undefined;
  const along = (axis: number) => lines.flatMap(({ points }) => points.map((point) => point[axis]));
  const { width, height, left, right, top, bottom } = BOX;
  const [x, y] = [logScale(along(0), left, right), logScale(along(1), bottom, top)];

  const xTicks = x.ticks.map(
    (tick) => markup`<path class="grid" d="M${x.place(tick)} ${top}V${bottom}"/>
      <text x="${x.place(tick)}" y="${bottom + 16}" text-anchor="middle">${tickLabel(tick)}</text>`,
  );
  const yTicks = y.ticks.map(
    (tick) => markup`<path class="grid" d="M${left} ${y.place(tick)}H${right}"/>
      <text x="${left - 6}" y="${y.place(tick)}" dy="4" text-anchor="end">${tickLabel(tick)}</text>`,
  );
  const curves = lines.map(({ label, color, points, dashed }, i) => {
    const path = points.map((point) => `${x.place(point[0])},${y.place(point[1])}`).join(' ');
    return markup`<polyline points="${path}" stroke="${color}" stroke-dasharray="${dashed ? '5 4' : 'none'}"/>
      <text x="${right - 8}" y="${top + 18 * (i + 1)}" text-anchor="end" style="fill:${color}">${label}</text>`;
  });
  return markup`<svg viewBox="0 0 ${width + 16} ${height}" role="img" aria-label="${yLabel} against ${xLabel}">
    ${xTicks}${yTicks}${curves}
    <text x="${(left + right) / 2}" y="${height - 6}" text-anchor="middle">${xLabel}</text>
    <text transform="translate(12 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${yLabel}</text>
  </svg>`;
}

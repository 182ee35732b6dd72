import { pngOf } from '../core/canvas.ts';
import { ACCENTS, cssColor } from '../core/colors.ts';
import type { BenchResults } from '../lab/bench/benchmark.ts';
import { describeTimer, isMeasurable, markedLabel, PAPER, ratioText } from '../lab/bench/findings.ts';
import type { Ratio } from '../lab/paired-timing.ts';

type Bar = Ratio & { label: string; isPapers?: boolean };

const SLIDE = { width: 1920, height: 1080, margin: 80 };
const PLOT = { left: 720, right: 1440, top: 220, bottom: 940, tallestRow: 130 };

function timeBars(results: BenchResults): Bar[] {
  const alone = (['gpu', 'cpu'] as const).flatMap((name) => {
    const ofPaper = Object.entries(PAPER[name]).map(([device, ratio]) => ({
      label: `Paper, ${device}`,
      ratio,
      low: ratio,
      high: ratio,
      isPapers: true,
    }));
    return results[name]
      ? [
          { ...results[name], label: `This device, in ${name === 'gpu' ? 'a shader' : 'JavaScript'}` },
          ...ofPaper,
        ]
      : [];
  });
  const cells = results.heatmap?.toSorted((a, b) => a.ratio - b.ratio) ?? [];
  const shares = results.share?.materials.filter(isMeasurable);
  return [
    ...alone,
    ...(results.scaling ? [{ ...results.scaling, label: 'Slope of time against calls' }] : []),
    ...[cells.at(0), cells.at(-1)].flatMap((cell, at) =>
      cell ? { ...cell, label: `${at ? 'Most' : 'Least'} gain: α ${cell.alpha}, ${cell.incidence}°` } : [],
    ),
    ...(shares ?? []).map((own) => ({ ...own, label: `Sampling in a frame, ${own.material}` })),
  ];
}

/** The paper's question if the run answers it, and otherwise what the run has. */
function chartOf(results: BenchResults): { title: string; bars: Bar[] } {
  const charts = [
    { title: 'Heitz’s time ÷ spherical caps’ time', bars: timeBars(results) },
    {
      title: 'Time × variance, over spherical caps’',
      bars: results.ranking?.map((own) => ({ ...own.cost, label: markedLabel(own) })) ?? [],
    },
    {
      title: 'Variance, over spherical caps’',
      bars: results.variance?.overCaps.map((own) => ({ ...own, label: markedLabel(own) })) ?? [],
    },
  ];
  return charts.find(({ bars }) => bars.length > 0) ?? { title: 'No ratio could be measured', bars: [] };
}

/** A 16:9 PNG of the benchmark's ratios, as bars with their intervals. */
export function benchChart(
  report: BenchResults & { timer: 'gpu' | 'wall'; device: string },
): Promise<Uint8Array> {
  const { title, bars } = chartOf(report);
  const { width, height, margin } = SLIDE;
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d')!;
  const box = (color: string, ...rect: [number, number, number, number]) =>
    Object.assign(context, { fillStyle: color }).fillRect(...rect);
  const write = (text: string, x: number, y: number, room: number, size = 36, textAlign = 'left') => {
    const font = `${size}px Helvetica, Arial, sans-serif`;
    Object.assign(context, { font, textAlign, textBaseline: 'middle', fillStyle: '#111' });
    context.fillText(text, x, y, room);
  };
  const most = Math.max(1, ...bars.map(({ high }) => high));
  const lengthOf = (ratio: number) => ((PLOT.right - PLOT.left) * ratio) / most;
  const row = Math.min(PLOT.tallestRow, (PLOT.bottom - PLOT.top) / bars.length);

  box('#fff', 0, 0, width, height);
  write(title, margin, 100, width - 2 * margin, 64);
  bars.forEach((bar, at) => {
    const y = PLOT.top + (at + 0.5) * row;
    write(bar.label, PLOT.left - 24, y, PLOT.left - 24 - margin, 36, 'right');
    box(
      bar.isPapers ? '#c4c8cf' : cssColor(ACCENTS.b),
      PLOT.left,
      y - 0.33 * row,
      lengthOf(bar.ratio),
      0.66 * row,
    );
    box('#111', PLOT.left + lengthOf(bar.low), y - 3, lengthOf(bar.high - bar.low), 6);
    write(
      bar.low === bar.high ? `${bar.ratio}` : ratioText(bar),
      PLOT.right + 32,
      y,
      width - margin - PLOT.right - 32,
    );
  });
  box('#111', PLOT.left + lengthOf(1) - 1, PLOT.top, 2, row * bars.length);
  write('1: a tie', PLOT.left + lengthOf(1), PLOT.top - 24, 200, 30, 'center');
  write(describeTimer(report.timer, report.device), margin, height - 64, width - 2 * margin, 28);
  return pngOf(canvas);
}

import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { changeDetector } from '../../core/same.ts';
import type { Line } from '../../lab/compare/error-lines.ts';
import { element } from './dom.ts';
import { axisOptions, scaleOptions, type Axis } from './plot-axes.ts';
import './plot.css';

export interface Series extends Line {
  /** An interval for each point, drawn as a shaded band. */
  band?: [low: number, high: number][];
}

export interface PlotOptions {
  x: Axis;
  y: Axis;
  /** The accessible name. */
  label: string;
}

const BAND_OPACITY = '20%';

function keyEntry({ label, color, dashed }: Series): HTMLElement {
  const line = element('i');
  Object.assign(line.style, { color, borderTopStyle: dashed ? 'dashed' : 'solid' });
  return element('span', {}, line, label);
}

/** The series' line, and then the upper and lower edges of its band. */
function linesOf({ color, dashed, band }: Series): uPlot.Series[] {
  const line = dashed
    ? { stroke: color, width: 1, dash: [5, 4], points: { show: false } }
    : { stroke: color, width: 1.5, points: { size: 4, fill: color } };
  const edge = () => ({ stroke: 'transparent', points: { show: false } });
  return band ? [line, edge(), edge()] : [line];
}

/** Curves on linear or logarithmic axes, with a key. It follows the size that CSS gives `element`. */
export class Plot {
  readonly element: HTMLElement;
  readonly #options: PlotOptions;
  readonly #area = element('div', { className: 'plot-area', role: 'img' });
  readonly #key = element('figcaption', { className: 'plot-key' });
  readonly #observer = new ResizeObserver(() => this.#chart?.setSize(this.#size));
  readonly #isNewStyle = changeDetector();
  #chart?: uPlot;

  constructor(options: PlotOptions) {
    this.#options = options;
    this.#area.ariaLabel = options.label;
    this.element = element('figure', { className: 'plot' }, this.#area, this.#key);
    this.#observer.observe(this.#area);
    this.show([]);
  }

  show(series: Series[]): void {
    const data = series.length > 0 ? uPlot.join(series.map((one) => this.#tableOf(one))) : undefined;
    const styles = series.map((one) => [one.label, one.color, one.dashed, !one.band]);
    if (!this.#isNewStyle(styles)) return data && this.#chart?.setData(data);
    this.#key.replaceChildren(...series.map(keyEntry));
    this.#chart?.destroy();
    this.#chart = new uPlot(this.#chartOptions(series), data ?? [[], []], this.#area);
  }

  dispose(): void {
    this.#observer.disconnect();
    this.#chart?.destroy();
    this.#chart = undefined;
  }

  get #size() {
    return { width: this.#area.clientWidth || 300, height: this.#area.clientHeight || 150 };
  }

  /** Columns in the order of `linesOf`, without the values that the axes have no place for. */
  #tableOf({ points, band }: Series): uPlot.AlignedData {
    const fits = (value: number | null | undefined, { log }: Axis): value is number =>
      Number.isFinite(value) && (!log || Number(value) > 0);
    const rows = points
      .map(([x, y], i) => ({ x, values: band ? [y, band[i]?.[1], band[i]?.[0]] : [y] }))
      .filter(({ x }) => fits(x, this.#options.x))
      .sort((p, q) => p.x - q.x);
    const column = (index: number) =>
      rows.map(({ values: { [index]: value } }) => (fits(value, this.#options.y) ? value : null));
    return [rows.map(({ x }) => x), ...(band ? [0, 1, 2] : [0]).map(column)];
  }

  #chartOptions(series: Series[]): uPlot.Options {
    const { x, y } = this.#options;
    const lines: uPlot.Series[] = [{}];
    const bands: uPlot.Band[] = [];
    for (const one of series) {
      const fill = `color-mix(in srgb, ${one.color} ${BAND_OPACITY}, transparent)`;
      if (one.band) bands.push({ series: [lines.length + 1, lines.length + 2], fill });
      lines.push(...linesOf(one));
    }
    return {
      ...this.#size,
      series: series.length > 0 ? lines : [{}, {}],
      bands,
      scales: { x: scaleOptions(x), y: scaleOptions(y) },
      axes: [axisOptions(x, 20), axisOptions(y, 42)],
      padding: [8, 14, 0, 0],
      legend: { show: false },
      cursor: { show: false },
    };
  }
}

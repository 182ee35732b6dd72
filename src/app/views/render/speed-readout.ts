import type { Timer } from '../../../gpu/timer.ts';
import type { PathTracer } from '../../../render/path-tracer.ts';
import { pixelCount } from '../../loop/resolution.ts';
import { element } from '../../ui/dom.ts';
import { formatMilliseconds, formatRate } from '../../ui/format.ts';
import './speed-readout.css';

const HISTORY_LENGTH = 40;
/** The figure is the median of this many frames, which is steady enough to read. */
const MEDIAN_OF = 9;

const TIMER_LABELS = { gpu: 'GPU timer', wall: 'wall clock' };

/** Time a frame, its recent history as bars, and paths a second. */
export class SpeedReadout {
  readonly element: HTMLElement;
  readonly #time = element('strong', {}, '– ms');
  readonly #rate = element('span', { className: 'speed-rate' }, '– paths/s');
  readonly #graph = element('div', { className: 'speed-graph', role: 'img' });
  #history: number[] = [];
  #recent: number[] = [];
  #pixels = 0;
  #samples = 0;

  constructor(timer: Timer) {
    const title = `One frame is one sample of every pixel. Median of the last ${MEDIAN_OF} readings.`;
    this.element = element(
      'div',
      { className: 'speed', title },
      element('span', { className: 'speed-time' }, this.#time, '/frame'),
      element('span', { className: 'speed-timer muted' }, TIMER_LABELS[timer.kind]),
      this.#graph,
      this.#rate,
    );
  }

  /** Dims the figures: they belong to a picture that is no longer on screen. */
  markStale(): void {
    this.element.classList.add('stale');
    this.#recent = [];
    this.#samples = 0;
  }

  /** Takes a reading if `tracer` has new samples. The bar keeps its accent when the sampler changes. */
  record(tracer: PathTracer, accent: string): void {
    const milliseconds = tracer.frameMilliseconds;
    if (tracer.samples === this.#samples || !(milliseconds > 0)) return;
    this.#samples = tracer.samples;
    const pixels = pixelCount(tracer.settings);
    // Frames of different sizes do not belong in one graph.
    if (pixels !== this.#pixels) this.#clearGraph();
    this.#pixels = pixels;
    this.#addBar(milliseconds, accent);

    this.#recent = [...this.#recent, milliseconds].slice(-MEDIAN_OF);
    const median = this.#recent.toSorted((a, b) => a - b)[this.#recent.length >> 1];
    this.#time.textContent = formatMilliseconds(median);
    this.#rate.textContent = formatRate((1000 * pixels) / median, 'paths');
    this.element.classList.remove('stale');
  }

  #clearGraph(): void {
    this.#history = [];
    this.#graph.replaceChildren();
  }

  #addBar(milliseconds: number, accent: string): void {
    const bar = element('span');
    bar.dataset.accent = accent;
    bar.style.setProperty('--time', String(milliseconds));
    this.#graph.append(bar);
    if (this.#history.length === HISTORY_LENGTH) this.#graph.firstChild?.remove();
    this.#history = [...this.#history, milliseconds].slice(-HISTORY_LENGTH);

    const longest = Math.max(...this.#history);
    this.#graph.style.setProperty('--longest', String(longest));
    this.#graph.style.setProperty('--bars', String(HISTORY_LENGTH));
    const description = `Recent frame times, from 0 to ${formatMilliseconds(longest)}`;
    Object.assign(this.#graph, { title: description, ariaLabel: description });
  }
}

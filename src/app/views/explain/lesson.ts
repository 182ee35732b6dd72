import { glslFile } from '../../../gpu/shader-source.ts';
import { RIVALS, type Rival } from '../../../lab/bench/catalog.ts';
import { largestGap, type Explanation } from '../../../lab/explain/explainer.ts';
import { LATTICE } from '../../../lab/explain/numbers.ts';
import type { Store } from '../../state/store.ts';
import { element, scroller } from '../../ui/dom.ts';
import { RIVAL_ACCENTS, rivalButtons } from '../shared/rival-buttons.ts';
import { Figure, type Drawing } from './figure.ts';
import { CROSS_SECTION, KEY, normalsOf, TILTS } from './flat-drawings.ts';
import { describeAlpha, describeIncident, describeU } from './handles.ts';
import type { ExplainSettings } from './settings.ts';
import { CAP, ELLIPSOID, HALF_VECTOR, HEMISPHERE, LIFT } from './solid-drawings.ts';
import { CREDITS, TEXT } from './text.ts';

/** A pause this long means that a drag has stopped. */
const REST_MILLISECONDS = 150;

export function describeSettings(settings: ExplainSettings): string {
  return [describeAlpha, describeIncident, describeU].map((describe) => describe(settings)).join(' · ');
}

function paragraph(text: string): HTMLElement {
  const parts = text.split('`').map((part, index) => (index % 2 ? element('var', {}, part) : part));
  return element('p', {}, ...parts);
}

function listing(sampler: Rival): HTMLElement {
  const path = `samplers/${sampler}.glsl`;
  const lines = glslFile(path).trimEnd().split(/\r?\n/);
  const rows = lines.map((line) =>
    element('span', { className: line.trimStart().startsWith('//') ? 'muted' : '' }, `${line}\n`),
  );
  const name = element('header', {}, `glsl/${path}`);
  return element('div', { className: 'listing' }, name, element('pre', {}, ...rows));
}

/** The whole page of the lesson: its words, its figures and the shaders' source. */
export class Lesson {
  readonly element: HTMLElement;
  readonly #store: Store;
  readonly #figures: Figure[] = [];
  readonly #choice = rivalButtons((points) => this.#store.setIn('explain', { points }));
  readonly #agreement = element('p', { className: 'agreement' });
  /** The figures that are out of date, each with the call that draws it. */
  readonly #stale = new Map<Figure, () => void>();
  #restTimer?: number;

  constructor(store: Store) {
    this.#store = store;
    const label = 'Points in steps 1 and 2';
    const choice = element('div', { className: 'choice', role: 'group', ariaLabel: label }, label);
    choice.append(...this.#choice.buttons);
    const credits = CREDITS.map((credit) => element('p', { className: 'muted' }, credit));
    const article = element(
      'article',
      {},
      this.#section('intro', [KEY], choice),
      this.#section('ellipsoid', [ELLIPSOID]),
      this.#section('hemisphere', [HEMISPHERE]),
      this.#section('heitz', [CROSS_SECTION, LIFT], listing('heitz')),
      this.#section('caps', [CAP, HALF_VECTOR], listing('caps')),
      this.#section('same', [...RIVALS.map(normalsOf), TILTS], this.#agreement),
      element('footer', {}, ...credits),
    );
    this.element = scroller('explain', 'Lesson', article);
    this.element.onscroll = () => this.#drawStale('in sight');
  }

  /** Draws the figures in sight at once and the others at the next pause, so a drag pays only for what shows. */
  show(explanation: Explanation, settings: ExplainSettings): void {
    for (const figure of this.#figures) this.#stale.set(figure, () => figure.show(explanation, settings));
    this.#drawStale('in sight');
    window.clearTimeout(this.#restTimer);
    this.#restTimer = window.setTimeout(() => this.#drawStale('all'), REST_MILLISECONDS);
    this.#choice.show(settings.points);
    const [count, gap] = [LATTICE.length.toLocaleString('en'), (100 * largestGap(explanation)).toFixed(2)];
    this.#agreement.textContent = `With ${count} normals from each shader, no bin of the histograms differs by more than ${gap} percentage points.`;
  }

  dispose(): void {
    window.clearTimeout(this.#restTimer);
  }

  #drawStale(which: 'in sight' | 'all'): void {
    const frame = this.element.getBoundingClientRect();
    const due = [...this.#stale].filter(([figure]) => {
      const { top, bottom } = figure.element.getBoundingClientRect();
      return which === 'all' || (bottom > frame.top && top < frame.bottom);
    });
    for (const [figure, draw] of due) {
      this.#stale.delete(figure);
      draw();
    }
  }

  #section(name: keyof typeof TEXT, drawings: Drawing[], ...extras: HTMLElement[]): HTMLElement {
    const { title, paragraphs } = TEXT[name];
    const step = Object.keys(TEXT).indexOf(name);
    const heading = step ? element('h3', {}, element('b', {}, `${step}`), title) : element('h2', {}, title);
    const figures = drawings.map((drawing) => new Figure(drawing, this.#store));
    this.#figures.push(...figures);
    const section = element(
      'section',
      { className: `step-${name}` },
      element('div', { className: 'words' }, heading, ...paragraphs.map(paragraph), ...extras),
      element('div', { className: 'figures' }, ...figures.map((figure) => figure.element)),
    );
    if (name === 'heitz' || name === 'caps') section.dataset.accent = RIVAL_ACCENTS[name];
    return section;
  }
}

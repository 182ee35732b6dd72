import type { BenchResults } from '../../../lab/bench/benchmark.ts';
import { EXPERIMENTS, type ExperimentName } from '../../../lab/bench/catalog.ts';
import { findingOf } from '../../../lab/bench/findings.ts';
import { element } from '../../ui/dom.ts';
import type { Plot } from '../../ui/plot.ts';
import { plotsOf } from './curves.ts';
import { paintHeatmap, tableElement } from './tables.ts';

const QUESTIONS: Record<ExperimentName, string> = {
  gpu: 'How much longer does Heitz’s sampler take than spherical caps, in a shader? The paper finds 1.39 and 1.53 times as long.',
  cpu: 'And on one CPU thread? The paper finds 1.38 times as long.',
  scaling: 'Does time grow with the number of calls, or has the compiler taken them out?',
  heatmap: 'Does the gain hold at every roughness and angle, as it does in the paper?',
  variance: 'Which sampler is the least noisy at equal samples?',
  ranking: 'Which sampler, yours included, buys the least noise for its time?',
  share: 'How much of a frame of this scene goes to sampling? The paper finds under 4%.',
};

/** One experiment: its question until there is a result, and then the result. */
export class Card {
  readonly element: HTMLElement;
  readonly #name: ExperimentName;
  readonly #state = element('span', { className: 'muted' });
  readonly #body = element('div', { className: 'bench-body' });
  #plots: Plot[] = [];
  #shown: unknown = null;

  constructor(name: ExperimentName) {
    const { label } = EXPERIMENTS[name];
    const header = element('header', {}, element('h3', {}, label), this.#state);
    this.#name = name;
    this.element = element('section', { className: 'bench-card', ariaLabel: label }, header, this.#body);
  }

  show(results: BenchResults, state: string): void {
    const name = this.#name;
    const result = results[name];
    this.#state.textContent = state;
    if (result === this.#shown) return;
    this.#shown = result;
    this.dispose();
    if (!result) return this.#body.replaceChildren(element('p', { className: 'muted' }, QUESTIONS[name]));

    const { verdicts, table, note } = findingOf(name, result);
    const numbers = tableElement(table);
    const legend = name === 'heatmap' && results.heatmap ? [paintHeatmap(numbers, results.heatmap)] : [];
    this.#plots = plotsOf(name, results);
    this.#body.replaceChildren(
      ...verdicts.map((verdict) => element('p', { className: 'bench-verdict' }, verdict)),
      ...this.#plots.map((plot) => plot.element),
      numbers,
      ...legend,
      element('p', { className: 'muted' }, note),
    );
  }

  dispose(): void {
    for (const plot of this.#plots.splice(0)) plot.dispose();
  }
}

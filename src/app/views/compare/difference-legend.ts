import { element } from '../../ui/dom.ts';

/** The colour scale of the signed difference, with the values at its ends. */
export class DifferenceLegend {
  readonly #low = element('span');
  readonly #high = element('span');
  readonly #caption = element('span');
  readonly element = element(
    'div',
    { className: 'legend' },
    element(
      'div',
      { className: 'legend-ramp' },
      element('span', {}, 'B brighter'),
      element('span', {}, 'A brighter'),
    ),
    element('div', { className: 'legend-ticks' }, this.#low, element('span', {}, '0'), this.#high),
    element('div', { className: 'legend-caption muted' }, this.#caption),
  );

  show(gain: number): void {
    const limit = Number((1 / gain).toPrecision(3));
    this.#low.textContent = `−${limit}`;
    this.#high.textContent = `+${limit}`;
    this.#caption.textContent = `linear luminance, gain × ${gain}`;
  }
}

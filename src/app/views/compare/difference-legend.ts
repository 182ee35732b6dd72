import { element } from '../../ui/dom.ts';

function row(...labels: HTMLElement[]): HTMLElement {
  return element('div', { className: 'legend-row' }, ...labels);
}

function brighter(slot: 'a' | 'b'): HTMLElement {
  const label = element('span', {}, `${slot.toUpperCase()} brighter`);
  label.dataset.accent = slot;
  return label;
}

/** The colour scale of the signed difference, with the values at its ends. */
export class DifferenceLegend {
  readonly #low = element('span');
  readonly #high = element('span');
  readonly #caption = element('div', { className: 'muted' });
  readonly element = element(
    'div',
    { className: 'legend' },
    row(brighter('b'), brighter('a')),
    element('div', { className: 'legend-ramp' }),
    row(this.#low, element('span', {}, '0'), this.#high),
    this.#caption,
  );

  show(gain: number): void {
    const limit = Number((1 / gain).toPrecision(3));
    this.#low.textContent = `−${limit}`;
    this.#high.textContent = `+${limit}`;
    this.#caption.textContent = `linear luminance, gain × ${gain}`;
  }
}

import { formatMilliseconds } from '../../../core/format.ts';
import { WAITING, type Findings, type Statement } from '../../../lab/compare/findings.ts';
import { SIDES } from '../../../lab/paired-timing.ts';
import { element, setText } from '../../ui/dom.ts';

/** One sentence, under a heading that says how far it can be trusted yet. */
class Card {
  readonly element: HTMLElement;
  readonly #standing = element('span', { className: 'muted' });
  readonly #sentence = element('p', { ariaLive: 'polite' }, WAITING.sentence);

  constructor(title: string, ...details: HTMLElement[]) {
    const header = element('header', {}, element('h2', {}, title), this.#standing);
    this.element = element(
      'section',
      { className: 'compare-verdict', ariaLabel: title },
      header,
      this.#sentence,
      ...details,
    );
  }

  show({ sentence, standing, isFinal }: Statement = WAITING): void {
    setText(this.#sentence, sentence);
    setText(this.#standing, standing);
    this.#sentence.ariaBusy = String(!isFinal);
  }
}

/** Whether A and B give the same image, and whether one is faster. */
export class Verdicts {
  readonly #times = { a: element('span'), b: element('span') };
  readonly #image = new Card('Image');
  readonly #time = new Card(
    'Time',
    element('div', { className: 'compare-times' }, this.#times.a, this.#times.b),
  );
  readonly element = element(
    'div',
    { className: 'compare-verdicts' },
    this.#image.element,
    this.#time.element,
  );

  constructor() {
    for (const [side, time] of Object.entries(this.#times)) time.dataset.accent = side;
  }

  show(findings?: Findings): void {
    this.#image.show(findings?.image);
    this.#time.show(findings?.time);
    for (const side of SIDES) {
      const time = findings?.frames ? formatMilliseconds(findings.frames[side]) : '– ms';
      setText(this.#times[side], `${side.toUpperCase()} ${time}/frame`);
    }
  }
}

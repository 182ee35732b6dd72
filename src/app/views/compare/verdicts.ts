import type { Timer } from '../../../gpu/timer.ts';
import { describeVerdict } from '../../../lab/compare/same-image.ts';
import { describeRatio, SIDES, TIMER_NAMES } from '../../../lab/paired-timing.ts';
import { samplerLabel } from '../../../core/samplers.ts';
import { element, setText } from '../../ui/dom.ts';
import { formatMilliseconds } from '../../ui/format.ts';
import type { ComparisonRun } from '../../../engine/comparison-run.ts';

const WAITING = 'Waiting for the first samples…';

/** One sentence, under a heading that says how far it can be trusted yet. */
class Card {
  readonly element: HTMLElement;
  readonly #standing = element('span', { className: 'muted' });
  readonly #sentence = element('p', { ariaLive: 'polite' }, WAITING);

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

  show(sentence: string, standing = '', isFinal = false): void {
    setText(this.#sentence, sentence);
    setText(this.#standing, standing);
    this.#sentence.ariaBusy = String(!isFinal);
  }
}

function namesOf({ comparison: { options } }: ComparisonRun): [string, string] {
  const [a, b] = [options.a, options.b].map(samplerLabel);
  return a === b ? ['A', 'B'] : [a, b];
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
  readonly #timer: string;

  constructor(timer: Timer) {
    this.#timer = TIMER_NAMES[timer.kind];
    for (const [side, time] of Object.entries(this.#times)) time.dataset.accent = side;
  }

  /** `shown` is `run`, or the draft that stands in for its pictures. */
  show(shown: ComparisonRun | undefined, run: ComparisonRun | undefined, targetSamples: number): void {
    this.#showImage(shown, shown !== run, targetSamples);
    this.#showTime(run);
    for (const side of SIDES) {
      const time = run?.timing.frames ? formatMilliseconds(run.timing.frames[side]) : '– ms';
      setText(this.#times[side], `${side.toUpperCase()} ${time}/frame`);
    }
  }

  /** Each look is another chance of a false alarm, so only the last one counts. */
  #showImage(run: ComparisonRun | undefined, isDraft: boolean, targetSamples: number): void {
    if (!run?.verdict) return this.#image.show(WAITING);
    const isFinal = !isDraft && run.verdict.samples >= targetSamples;
    const standing = isFinal ? 'Final' : `Provisional until ${targetSamples} samples/px`;
    this.#image.show(describeVerdict(run.verdict, ...namesOf(run)), standing, isFinal);
  }

  #showTime(run: ComparisonRun | undefined): void {
    if (!run) return this.#time.show(WAITING);
    if (run.timingFault) return this.#time.show(run.timingFault.message, this.#timer, true);
    const { aOverB: ratio, rounds, builds, isDone } = run.timing;
    const underWay = rounds > 0 ? `Provisional · build ${builds + 1}` : 'Warming up';
    const standing = isDone ? `Final · ${builds} builds a side` : underWay;
    const sentence = ratio ? describeRatio(ratio, ...namesOf(run)) : 'Timing A against B…';
    this.#time.show(sentence, `${standing} · ${this.#timer}`, isDone);
  }
}

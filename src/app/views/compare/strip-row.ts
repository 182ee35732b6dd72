import { painted } from '../../../core/canvas.ts';
import type { StripFrame } from '../../../lab/compare/strip.ts';
import { element } from '../../ui/dom.ts';

/** A frame's count of samples is this many times the last one's. */
const STRIDE = 4;

function cell(samples: number, frame?: StripFrame): HTMLElement {
  const count = element('span', {}, String(samples));
  if (!frame) return element('li', { className: 'muted' }, count);
  const ariaLabel = `The difference at ${samples} samples per pixel`;
  return element('li', {}, painted(element('canvas', { role: 'img', ariaLabel }), frame.image), count);
}

/** The difference at 1, 4, 16, 64… samples, with a place kept for each that is still to come. */
export class StripRow {
  readonly #cells = element('ol');
  readonly element = element(
    'section',
    { className: 'compare-strip', ariaLabel: 'Convergence' },
    element(
      'h2',
      {},
      'By samples per pixel',
      element('span', { className: 'muted' }, ' · noise fades, bias stays'),
    ),
    this.#cells,
  );

  show(frames: StripFrame[] = [], targetSamples: number): void {
    const cells = [];
    for (let samples = 1; samples <= targetSamples || cells.length < frames.length; samples *= STRIDE)
      cells.push(cell(samples, frames[cells.length]));
    this.#cells.replaceChildren(...cells);
  }
}

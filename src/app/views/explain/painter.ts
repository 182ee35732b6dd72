import type { Figure } from './figure.ts';

/** A pause this long means that a drag has stopped. */
const REST_MILLISECONDS = 150;

/** Draws the figures in sight at once and the others at the next pause, so a drag pays only for what shows. */
export class Painter {
  readonly #scroller: HTMLElement;
  #stale: Figure[] = [];
  #draw?: (figure: Figure) => void;
  #timer?: number;

  constructor(scroller: HTMLElement) {
    this.#scroller = scroller;
    scroller.onscroll = () => this.#drawInSight();
  }

  paint(figures: Figure[], draw: (figure: Figure) => void): void {
    this.#stale = figures;
    this.#draw = draw;
    this.#drawInSight();
    window.clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#drawNow(this.#stale), REST_MILLISECONDS);
  }

  dispose(): void {
    window.clearTimeout(this.#timer);
  }

  #drawInSight(): void {
    const frame = this.#scroller.getBoundingClientRect();
    const inSight = this.#stale.filter(({ element }) => {
      const { top, bottom } = element.getBoundingClientRect();
      return bottom > frame.top && top < frame.bottom;
    });
    this.#drawNow(inSight);
  }

  #drawNow(figures: Figure[]): void {
    this.#stale = this.#stale.filter((figure) => !figures.includes(figure));
    for (const figure of figures) this.#draw?.(figure);
  }
}

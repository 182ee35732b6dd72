import type { Size } from '../../core/image.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import { byId, element } from '../ui/dom.ts';

const THUMBNAIL = { side: 640, repaintMilliseconds: 500 };

/** Whether the view's picture fills the stage, so that a frame can be drawn over it. */
export function isFramed({ views: { current } }: PageLoop): boolean {
  return !!current?.picture;
}

/** How much of the screen's width and height the largest frame of this shape takes. */
export function frameShares(size: Size, screen: Size): Size {
  const widerBy = (size.width * screen.height) / (size.height * screen.width);
  return { width: Math.min(1, widerBy), height: Math.min(1, 1 / widerBy) };
}

/** Marks the part of the picture that a new render will hold. */
export class ExportFrame {
  /** That part alone, for a dialog that covers the stage. */
  readonly thumbnail = element('canvas', {
    className: 'export-thumbnail',
    role: 'img',
    ariaLabel: 'What will be saved',
  });
  readonly #outline = element('div', { className: 'export-frame' });
  readonly #timer = setInterval(() => this.#paint(), THUMBNAIL.repaintMilliseconds);
  #aspect = NaN;

  constructor() {
    byId('view').after(this.#outline);
  }

  show(size: Size | undefined): void {
    this.#aspect = size ? size.width / size.height : NaN;
    this.#outline.hidden = this.thumbnail.hidden = !(this.#aspect > 0 && this.#aspect < Infinity);
    this.#outline.style.setProperty('--aspect', String(this.#aspect));
    this.#paint();
  }

  dispose(): void {
    clearInterval(this.#timer);
    this.#outline.remove();
  }

  #paint(): void {
    const { thumbnail } = this;
    if (!thumbnail.offsetParent) return;
    const canvas = byId<HTMLCanvasElement>('canvas');
    const shares = frameShares({ width: this.#aspect, height: 1 }, canvas.getBoundingClientRect());
    const [width, height] = [shares.width * canvas.width, shares.height * canvas.height];
    thumbnail.width = Math.ceil(THUMBNAIL.side * Math.min(1, this.#aspect));
    thumbnail.height = Math.ceil(THUMBNAIL.side / Math.max(1, this.#aspect));
    const [left, top] = [(canvas.width - width) / 2, (canvas.height - height) / 2];
    thumbnail
      .getContext('2d')!
      .drawImage(canvas, left, top, width, height, 0, 0, thumbnail.width, thumbnail.height);
  }
}

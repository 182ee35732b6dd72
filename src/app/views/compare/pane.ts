import { painted } from '../../../core/canvas.ts';
import type { ByteImage } from '../../../core/image.ts';
import { element, setText } from '../../ui/dom.ts';
import type { Pictures } from './pictures.ts';
import type { Picture } from './settings.ts';

/** One picture and its title. CSS places the canvas, by the variables that the viewer sets. */
class Layer {
  readonly #canvas = element('canvas', { role: 'img' });
  readonly #title = element('h2');
  readonly element = element('div', { className: 'compare-layer' }, this.#canvas, this.#title);
  #image?: ByteImage;

  show(picture: Picture, { colors, titles }: Pictures): void {
    const image = colors[picture];
    const canvas = this.#canvas;
    this.element.dataset.accent = picture;
    setText(this.#title, (canvas.ariaLabel = titles[picture]));
    canvas.hidden = !image;
    if (!image || image === this.#image) return;
    painted(canvas, (this.#image = image));
  }
}

/** A frame of the picture's shape, within a cell of the layout. It shows one picture, or a second over it. */
export class Pane {
  readonly #layers = [new Layer(), new Layer()];
  readonly frame = element(
    'div',
    { className: 'compare-frame' },
    ...this.#layers.map((layer) => layer.element),
    element('div', { className: 'compare-cursor' }),
  );
  readonly element = element('div', { className: 'compare-pane' }, this.frame);

  show(shown: Picture[], pictures?: Pictures): void {
    this.element.hidden = shown.length === 0;
    this.#layers.forEach((layer, index) => {
      layer.element.hidden = index >= shown.length;
      if (pictures && index < shown.length) layer.show(shown[index], pictures);
    });
  }
}

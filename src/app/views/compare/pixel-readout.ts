import type { FloatImage } from '../../../core/image.ts';
import { element, setText } from '../../ui/dom.ts';
import type { Point } from './lens.ts';
import type { Pictures } from './pictures.ts';

const NONE = '–';

function formatValue(value: number): string {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e4);
  return (isPlain ? value.toPrecision(4) : value.toExponential(2)).replaceAll('-', '−');
}

function createField(name: string) {
  const [term, value] = [element('dt'), element('dd')];
  const field = element('div', {}, term, value);
  field.dataset.accent = name;
  return {
    field,
    show(label: string, text: string) {
      setText(term, label);
      setText(value, text);
    },
  };
}

/** The numbers of the pixel under the cursor, before exposure and tone map. */
export class PixelReadout {
  readonly #fields = ['pixel', 'a', 'b', 'difference', 'reference'].map(createField);
  readonly element = element(
    'dl',
    { className: 'compare-values', ariaLabel: 'Values under the cursor' },
    ...this.#fields.map(({ field }) => field),
  );

  show([x, y]: Point, { linear, titles }: Pictures): void {
    const pixel = y * linear.a.width + x;
    const rgb = (image?: FloatImage) =>
      image ? Array.from(image.data.subarray(3 * pixel, 3 * pixel + 3), formatValue).join('  ') : NONE;
    const [place, a, b, difference, reference] = this.#fields;
    place.show('Pixel', `${x}, ${y}`);
    a.show('A · linear RGB', rgb(linear.a));
    b.show('B · linear RGB', rgb(linear.b));
    difference.show(
      titles.difference,
      linear.difference ? formatValue(linear.difference.values[pixel]) : NONE,
    );
    reference.show('Reference', rgb(linear.reference));
  }
}

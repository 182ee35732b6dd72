import { changeDetector } from '../../../core/same.ts';
import { legendOf } from '../../../lab/compare/difference.ts';
import { listenForShortcuts } from '../../keys.ts';
import { element } from '../../ui/dom.ts';
import { legendElement } from '../../ui/legend.ts';
import type { ViewContext } from '../view.ts';
import { lensShortcuts, listenToPointers } from './lens-input.ts';
import { Lens } from './lens.ts';
import { Pane } from './pane.ts';
import { LARGEST_AUTOMATIC } from './picture-size.ts';
import type { Pictures } from './pictures.ts';
import { PixelReadout } from './pixel-readout.ts';
import type { CompareSettings, Picture } from './settings.ts';
import { createToolbar } from './toolbar.ts';
import { addWipeHandle } from './wipe-handle.ts';
import './viewer.css';

/** What each pane shows: the main one, the one beside it, and that of the difference. */
function arrangement({ layout, picture }: CompareSettings, isPreview: boolean): Picture[][] {
  if (layout === 'side') return [['a'], ['b'], ['difference']];
  // A preview has only A and B, and the camera must not move blind.
  const flipped = isPreview && picture !== 'b' ? 'a' : picture;
  return [layout === 'wipe' ? ['a', 'b'] : [flipped], [], ['difference']];
}

/** The pictures, and the means to look at them closely. It answers at once, without waiting for a step. */
export class Viewer {
  /** A grid, to which the view adds its findings. */
  readonly element = element('div', { className: 'compare' });
  readonly #panes = [new Pane(), new Pane(), new Pane()];
  readonly #lens = new Lens(() => this.#showLens());
  readonly #readout = new PixelReadout();
  readonly #legend = element('div', { className: 'compare-legend' });
  readonly #isNewLegend = changeDetector();
  readonly #closed = new AbortController();
  readonly #toolbar: ReturnType<typeof createToolbar>;
  readonly #showWipe: ReturnType<typeof addWipeHandle>;
  #settings: CompareSettings;
  #pictures?: Pictures;

  constructor(context: ViewContext) {
    const { store } = context;
    const { signal } = this.#closed;
    const [main, beside, difference] = this.#panes;
    this.#settings = store.settings.compare;
    this.#toolbar = createToolbar(store, this.#lens);
    this.#showWipe = addWipeHandle(main.frame, store);
    for (const [area, pane] of Object.entries({ main, beside, difference })) pane.element.dataset.area = area;
    this.element.append(
      this.#toolbar.element,
      main.element,
      beside.element,
      difference.element,
      this.#readout.element,
      this.#legend,
    );

    for (const { frame } of this.#panes) listenToPointers(frame, this.#lens, context);
    const pictureSize = () => this.#pictures?.linear.a ?? LARGEST_AUTOMATIC;
    listenForShortcuts(store, lensShortcuts(this.#lens, pictureSize), signal);
    this.#arrange();
    this.#showLens();
    signal.onabort = store.watch(({ compare }) => {
      if (compare === this.#settings) return;
      this.#settings = compare;
      this.#arrange();
    });
  }

  /** Wider than it is tall in every layout, so that the camera's framing never changes with them. */
  get mainPane(): HTMLElement {
    return this.#panes[0].element;
  }

  /** `settings` are those that the pictures were made with. */
  show(pictures: Pictures, { difference, gain }: CompareSettings): void {
    this.#pictures = pictures;
    if (this.#isNewLegend(difference, gain))
      this.#legend.replaceChildren(legendElement(legendOf(difference, gain)));
    this.#arrange();
    this.#showLens();
  }

  dispose(): void {
    this.#closed.abort();
  }

  #arrange(): void {
    const settings = this.#settings;
    Object.assign(this.element.dataset, { layout: settings.layout, tool: settings.tool });
    this.#toolbar.show(settings);
    this.#showWipe(settings);
    const isPreview = this.#pictures?.linear.samples === 0;
    arrangement(settings, isPreview).forEach((shown, index) =>
      this.#panes[index].show(shown, this.#pictures),
    );
  }

  #showLens(): void {
    const lens = this.#lens;
    this.#toolbar.showZoom();
    if (!this.#pictures) return;
    const { width, height } = this.#pictures.linear.a;
    const [column, row] = lens.pixelIn({ width, height });
    const [left, top] = lens.corner;
    for (const [name, value] of Object.entries({ width, height, column, row, left, top, zoom: lens.zoom }))
      this.element.style.setProperty(`--${name}`, String(value));
    this.element.classList.toggle('zoomed', lens.zoom > 1);
    this.#readout.show([column, row], this.#pictures);
  }
}

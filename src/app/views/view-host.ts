import type { Session } from '../../engine/session.ts';
import type { Panel } from '../panel/panel.ts';
import { VIEWS } from './list.ts';
import type { View, ViewContext } from './view.ts';

const MODULES: Record<string, () => Promise<{ createView(context: ViewContext): View }>> = {
  render: () => import('./render/render-view.ts'),
  compare: () => import('./compare/compare-view.ts'),
  bench: () => import('./bench/bench-view.ts'),
  check: () => import('./check/check-view.ts'),
  explain: () => import('./explain/explain-view.ts'),
};

type Services = Omit<ViewContext, 'session' | 'root' | 'folder'>;

/** As when the window moves to another screen, which resizes nothing. */
function onPixelRatioChange(listener: () => void): void {
  function onChange(): void {
    listener();
    onPixelRatioChange(listener);
  }
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, { once: true });
}

/** Opens the view that the settings name, and clears up after the last one. */
export class ViewHost {
  readonly #services: Services;
  readonly #root: HTMLElement;
  readonly #panel: Panel;
  /** A view's frame can change size while the canvas does not, as when the panel opens. */
  readonly #frameObserver: ResizeObserver;
  #open?: { name: string; view: View };

  constructor(services: Services, root: HTMLElement, panel: Panel) {
    this.#services = services;
    this.#root = root;
    this.#panel = panel;
    this.#frameObserver = new ResizeObserver(services.wake);
    onPixelRatioChange(services.wake);
  }

  get current(): View | undefined {
    return this.#open?.view;
  }

  /** Lags behind the settings while a view loads. */
  get currentName(): string | undefined {
    return this.#open?.name;
  }

  async follow(session: Session): Promise<void> {
    const { store } = this.#services;
    const name = store.settings.view;
    if (name === this.#open?.name) return;
    const { createView } = await MODULES[name]().catch((error) => {
      if (this.#open) store.amend({ view: this.#open.name });
      throw error;
    });
    this.close();
    session.display.clear();
    const folder = this.#panel.openViewFolder(VIEWS[name].label);
    const view = createView({ ...this.#services, session, root: this.#root, folder });
    if (view.pictureFrame) this.#frameObserver.observe(view.pictureFrame);
    // A view that scrolls covers the canvas, which Tab and screen readers should then pass over.
    const isCovered = !!this.#root.querySelector('.scroller');
    Object.assign(this.#services.canvas, {
      tabIndex: isCovered ? -1 : 0,
      ariaHidden: String(isCovered),
    });
    this.#open = { name, view };
  }

  close(): void {
    this.#open?.view.dispose();
    this.#open = undefined;
    this.#frameObserver.disconnect();
    this.#root.replaceChildren();
    this.#panel.closeViewFolder();
  }
}

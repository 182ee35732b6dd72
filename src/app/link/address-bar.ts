import { messageOf } from '../../core/errors.ts';
import { firstSettings, type Settings } from '../state/settings.ts';
import type { Store } from '../state/store.ts';
import type { Notices } from '../ui/notices.ts';
import { readLink, withoutCustomSampler, writeLink, type Link } from './format.ts';

/** Safari throws if the address changes more than 100 times in 30 s. */
const WRITE_EVERY_MILLISECONDS = 400;

/** A link's GLSL, which has been neither compiled nor run. */
export interface GlslOffer {
  glsl: string;
  /** Opens the link as its sender saw it. */
  accept(): void;
  /** Aborts when another link takes this one's place. */
  signal: AbortSignal;
}

/** Keeps the URL's fragment and the settings in step, both ways. */
export class AddressBar {
  readonly #store: Store;
  readonly #notices: Notices;
  readonly #offerGlsl: (offer: GlslOffer) => void;
  #opening = new AbortController();
  /** The settings that the address stands for; none while it is being read. */
  #shown?: Settings;
  #writeQueued = false;

  constructor(store: Store, notices: Notices, offerGlsl: (offer: GlslOffer) => void) {
    this.#store = store;
    this.#notices = notices;
    this.#offerGlsl = offerGlsl;
    store.watch(() => this.#queueWrite());
    window.addEventListener('hashchange', () => void this.open());
  }

  /** Follows the address. That of the first visit is where undo ends. */
  async open(isFirst = false): Promise<void> {
    this.#opening.abort();
    const { signal } = (this.#opening = new AbortController());
    this.#shown = undefined;
    try {
      const link = location.hash ? await readLink(location.hash) : { settings: firstSettings() };
      if (signal.aborted) return;
      this.#apply(link, signal, isFirst);
    } catch (error) {
      if (signal.aborted) return;
      const outcome = isFirst ? 'The default scene is shown instead.' : 'The page stays as it was.';
      this.#notices.warn(`${messageOf(error)} ${outcome}`);
    }
    this.#shown = this.#store.settings;
  }

  #apply({ settings, glsl }: Link, signal: AbortSignal, isFirst: boolean): void {
    const store = this.#store;
    const { customGlsl } = store.settings;
    const isKnown = glsl === undefined || glsl === customGlsl;
    store.endStep();
    store[isFirst ? 'amend' : 'set'](isKnown ? settings : withoutCustomSampler(settings));
    if (!isKnown)
      this.#offerGlsl({ glsl, signal, accept: () => store.set({ ...settings, customGlsl: glsl }) });
  }

  #queueWrite(): void {
    if (this.#writeQueued) return;
    this.#writeQueued = true;
    setTimeout(() => void this.#write(), WRITE_EVERY_MILLISECONDS);
  }

  async #write(): Promise<void> {
    this.#writeQueued = false;
    const { settings } = this.#store;
    if (!this.#shown || settings === this.#shown) return;
    const before = location.hash;
    const fragment = await writeLink(settings);
    if (location.hash !== before) return; // The user has just entered another link.
    this.#shown = settings;
    history.replaceState(null, '', fragment);
  }
}

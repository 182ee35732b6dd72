import type { Store } from '../state/store.ts';
import { byId, setText } from './dom.ts';

/** Finer steps would not show. */
const PROGRESS_STEPS = 500;

/** The bar under the picture: pause, progress and the device's name. */
export class StatusBar {
  readonly #text = byId('status');
  readonly #progress = byId<HTMLProgressElement>('progress');
  #shownProgress = 0;

  constructor(store: Store) {
    const pause = byId('pause');
    pause.onclick = () => store.set({ paused: !store.settings.paused });
    store.watch(({ paused, view }) => {
      setText(pause, paused ? 'Resume' : 'Pause');
      pause.hidden = view === 'explain'; // It has nothing running.
    });
  }

  /** Writes only what changed: on a software rasteriser, each repaint takes time from the tracing. */
  show(text: string, fraction = 0): void {
    const progress = Math.round(fraction * PROGRESS_STEPS) / PROGRESS_STEPS || 0;
    setText(this.#text, text);
    if (progress !== this.#shownProgress) this.#progress.value = this.#shownProgress = progress;
  }

  /** Shows `text` until `work` ends, and then what was there before. */
  during<Result>(text: string, work: Promise<Result>): Promise<Result> {
    const before = [this.#text.textContent, this.#shownProgress] as const;
    this.show(text);
    return work.finally(() => this.show(...before));
  }

  showDevice(name: string): void {
    Object.assign(byId('device'), { textContent: name, title: name });
  }
}

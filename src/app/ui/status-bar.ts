import type { Store } from '../state/store.ts';
import { byId } from './dom.ts';

/** The bar under the picture: pause, progress and the device's name. */
export class StatusBar {
  readonly #text = byId('status');
  readonly #progress = byId<HTMLProgressElement>('progress');

  constructor(store: Store) {
    const pause = byId('pause');
    pause.onclick = () => store.set({ paused: !store.settings.paused });
    store.watch(({ paused }) => (pause.textContent = paused ? 'Resume' : 'Pause'));
  }

  show(text: string, fraction = 0): void {
    this.#text.textContent = text;
    this.#progress.value = fraction;
  }

  showDevice(name: string): void {
    Object.assign(byId('device'), { textContent: name, title: name });
  }
}

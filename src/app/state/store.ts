import type { Settings } from './settings.ts';

type Listener = (settings: Settings) => void;

/** The keys of the settings that hold a group of values, such as `look`. */
type Group = { [Key in keyof Settings]: Settings[Key] extends object ? Key : never }[keyof Settings];

/** Holds the settings. Controls write to it; the panel and the renderer follow it. */
export class Store {
  #settings: Settings;
  readonly #listeners = new Set<Listener>();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  get settings(): Settings {
    return this.#settings;
  }

  set(change: Partial<Settings>): void {
    this.#settings = { ...this.#settings, ...change };
    for (const listener of this.#listeners) listener(this.#settings);
  }

  setIn<Key extends Group>(group: Key, change: Partial<Settings[Key]>): void {
    this.set({ [group]: { ...this.#settings[group], ...change } });
  }

  /** Calls `listener` now and after every change, until the returned function is called. */
  watch(listener: Listener): () => void {
    this.#listeners.add(listener);
    listener(this.#settings);
    return () => this.#listeners.delete(listener);
  }
}

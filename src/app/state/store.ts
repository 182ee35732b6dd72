import type { Settings } from './settings.ts';

type Listener = (settings: Settings) => void;

/** The keys of the settings that hold a group of values, such as `look`. */
type Group = { [Key in keyof Settings]: Settings[Key] extends object ? Key : never }[keyof Settings];

/** A control holds no value of its own: it reads the settings and writes to the store. */
export interface Binding<Value> {
  get(): Value;
  set(value: Value): void;
}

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

  bind<Key extends keyof Settings>(key: Key): Binding<Settings[Key]> {
    return { get: () => this.#settings[key], set: (value) => this.set({ [key]: value }) };
  }

  bindIn<Key extends Group, Part extends keyof Settings[Key]>(
    group: Key,
    key: Part,
  ): Binding<Settings[Key][Part]> {
    return {
      get: () => this.#settings[group][key],
      set: (value) => this.setIn(group, { [key]: value } as never),
    };
  }

  /** Calls `listener` now and after every change, until the returned function is called. */
  watch(listener: Listener): () => void {
    this.#listeners.add(listener);
    listener(this.#settings);
    return () => this.#listeners.delete(listener);
  }
}

import { isSame } from '../../core/same.ts';
import type { Settings } from './settings.ts';

type Listener = (settings: Settings) => void;

/** The keys of the settings that hold a group of values, such as `look`. */
type Group = { [Key in keyof Settings]: Settings[Key] extends object ? Key : never }[keyof Settings];

/** A control holds no value of its own: it reads the settings and writes to the store. */
export interface Binding<Value> {
  get(): Value;
  set(value: Value): void;
}

/** A pause is no part of the user's work, so undo leaves it alone. */
const isSameWork = (a: Settings, b: Settings) => isSame({ ...a, paused: b.paused }, b);

/** Holds the settings, and those that came before. Controls write to it; the panel and the renderer follow it. */
export class Store {
  #settings: Settings;
  readonly #past: Settings[] = [];
  readonly #future: Settings[] = [];
  #isStepOpen = false;
  readonly #listeners = new Set<Listener>();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  get settings(): Settings {
    return this.#settings;
  }

  /** Oldest first. */
  get past(): readonly Settings[] {
    return this.#past;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** All changes up to the next `endStep`, such as those of one drag, are undone together. */
  set(change: Partial<Settings>): void {
    if (!isSameWork(this.#settings, { ...this.#settings, ...change })) {
      if (!this.#isStepOpen) this.#past.push(this.#settings);
      this.#isStepOpen = true;
      this.#future.length = 0;
    }
    this.amend(change);
  }

  endStep(): void {
    this.#isStepOpen = false;
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  /** A change that the page makes by itself, which is no step to undo. */
  amend(change: Partial<Settings>): void {
    this.#settings = { ...this.#settings, ...change };
    // A step that ends where it began would make an undo that does nothing.
    if (this.#past.length > 0 && isSameWork(this.#past.at(-1)!, this.#settings)) {
      this.#past.pop();
      this.endStep();
    }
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

  #travel(from: Settings[], to: Settings[]): void {
    const settings = from.pop();
    if (!settings) return;
    to.push(this.#settings);
    this.endStep();
    this.amend({ ...settings, paused: this.#settings.paused });
  }
}

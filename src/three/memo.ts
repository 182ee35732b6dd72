const ids = new WeakMap<object, number>();
let lastId = 0;

/** Stands for an object's identity in a key. */
export function idOf(value: object | null | undefined): number {
  if (value && !ids.has(value)) ids.set(value, ++lastId);
  return value ? ids.get(value)! : 0;
}

/** Hands back the same object for the same key, since the renderer redoes only what has a new identity. */
export class Memo {
  #wanted = new Map<string, unknown>();
  #earlier = new Map<string, unknown>();

  /** `key` is plain data, with `idOf` for objects. */
  get<Value>(key: unknown[], make: () => Value): Value {
    const text = JSON.stringify(key);
    if (!this.#wanted.has(text)) this.#wanted.set(text, this.#earlier.get(text) ?? make());
    return this.#wanted.get(text) as Value;
  }

  /** Forgets what nobody has asked for since the last call. */
  sweep(): void {
    [this.#earlier, this.#wanted] = [this.#wanted, new Map()];
  }
}

import type { Binding } from './store.ts';

/** Also serves where the browser refuses storage, or has no more. */
const inMemory = new Map<string, unknown>();

/** A JSON value that outlasts a reload of this tab. */
export function keptInTab<Value>(name: string): Binding<Value | null> {
  const key = `caplight: ${name}`;
  return {
    get() {
      try {
        if (!inMemory.has(key)) inMemory.set(key, JSON.parse(sessionStorage.getItem(key)!));
      } catch {
        // There is then nothing from before the reload.
      }
      return (inMemory.get(key) ?? null) as Value | null;
    },
    set(value) {
      inMemory.set(key, value);
      try {
        sessionStorage.setItem(key, JSON.stringify(value));
      } catch {
        // It then lasts until the reload.
      }
    },
  };
}

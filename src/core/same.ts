// The one answer to "what changed?". Whatever is derived lists its inputs, and is made again once they differ.

export const isPlain = (value: unknown): value is Record<string, unknown> =>
  !!value && Object.getPrototypeOf(value) === Object.prototype;

/** Lists and plain objects count by value. All else counts by identity, so no mesh or image is ever read through. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((part, at) => isSame(part, b[at]));
  return isPlain(a) && isPlain(b) && Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key]));
}

/** Returns a function that tells whether its arguments differ from those of its last call. */
export function changeDetector(): (...inputs: unknown[]) => boolean {
  let last: unknown[] | undefined;
  return (...inputs) => !isSame(last, (last = inputs));
}

/** A record that remembers what each of its parts was made from. */
export interface Derived {
  inputs: Record<string, unknown>;
}

/** For building a record anew: `part` takes a part over from `previous` if its inputs are the same, or else makes it. */
export function partsAfter<Parts extends Derived>(previous?: Parts) {
  const inputs: Derived['inputs'] = {};
  function part<Name extends keyof Parts & string, Made>(name: Name, own: unknown, make: () => Made) {
    inputs[name] = own;
    return previous && isSame(own, previous.inputs[name]) ? previous[name] : make();
  }
  return { inputs, part };
}

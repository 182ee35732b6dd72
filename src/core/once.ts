type Store<Key, Value> = Pick<Map<Key, Value>, 'has' | 'get'> & { set(key: Key, value: Value): unknown };

/** Runs `make` once for each key. */
export function once<Key, Value>(make: (key: Key) => Value, made: Store<Key, Value> = new Map()) {
  return (key: Key): Value => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}

/** As `once`, but a value is freed with its key. */
export const oncePerObject = <Key extends object, Value>(make: (key: Key) => Value) =>
  once(make, new WeakMap<Key, Value>());

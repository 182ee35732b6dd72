export type Setter = <Owner extends object>(owner: Owner, values: Partial<Owner>) => void;

/** Runs `work`, and then takes back all that it has `set`, and does what it has left for `afterwards`. */
export function temporarily<Result>(
  work: (set: Setter, afterwards: (task: () => void) => void) => Result,
): Result {
  const tasks: (() => void)[] = [];
  const set: Setter = (owner, values) => {
    for (const key in values) {
      const before = owner[key];
      tasks.push(() => (owner[key] = before));
      owner[key] = values[key]!;
    }
  };
  try {
    return work(set, (task) => tasks.push(task));
  } finally {
    while (tasks.length > 0) tasks.pop()!();
  }
}

/** Hands out names, and numbers those that repeat: "Metal", "Metal (2)". */
export class UniqueNames {
  readonly #taken: Set<string>;
  readonly #counts = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  take(wanted: string): string {
    let count = this.#counts.get(wanted) ?? 1;
    let name = wanted;
    while (this.#taken.has(name)) name = `${wanted} (${++count})`;
    this.#counts.set(wanted, count);
    this.#taken.add(name);
    return name;
  }
}

/** Scrambles 32 bits, one to one: MurmurHash3's finaliser. */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

const GOLDEN_RATIO_BITS = 0x9e3779b9;

/** A seed that bears no relation to `seed`. No two indices give the same one. */
export function deriveSeed(seed: number, index: number): number {
  return scramble(scramble(seed + GOLDEN_RATIO_BITS) + Math.imul(index, GOLDEN_RATIO_BITS));
}

/** Numbers in [0, 1), the same ones for the same seed. */
export function seededRandom(seed: number): () => number {
  let index = 0;
  return () => deriveSeed(seed, index++) / 2 ** 32;
}

export function shuffled<Item>(items: readonly Item[], random: () => number): Item[] {
  const placed = items.map((item) => ({ item, place: random() }));
  return placed.sort((a, b) => a.place - b.place).map(({ item }) => item);
}

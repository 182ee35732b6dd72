// The light cache's samples, added up by cell. WebGL2 cannot add floats into a texture, so that is done here.
import { CACHE } from '../../accel/layout.ts';
import { createTable, type Table } from '../../accel/table.ts';
import { luminance } from '../../core/image.ts';

const { CELLS_A_SIDE: SIDE, CELL_KEY_OFFSET, NO_CELL_KEY, CELL_HASH, CACHE_PROBES } = CACHE;
/** What a key gains with one cube along each axis, and with one face. */
const [CUBE_STEPS, FACE] = [[1, SIDE, SIDE * SIDE], SIDE * SIDE * SIDE];

/** A cell with fewer samples is left out, and paths go on through it. A tuned value: lower shows blotches, higher saves less. */
const LEAST_SAMPLES = 8;

/** A cell may be this much brighter than the dark side of a wall that stands on it. A shadow's edge spans as much within a cell. */
const MOST_CONTRAST = 4;

/** A cell's floats: its light, its count of samples, and their luminances added with alternating signs. */
const [COUNT, IMBALANCE, STRIDE] = [3, 4, 5];

const faceOf = (key: number) => (((key + CELL_KEY_OFFSET) / FACE) | 0) % 6;

/** The key of the cell that lies `step` cubes along `axis` from that of `key`. */
function beside(key: number, axis: number, step: number): number {
  const along = ((key + CELL_KEY_OFFSET) / CUBE_STEPS[axis]) & (SIDE - 1);
  return key + (((along + step) & (SIDE - 1)) - along) * CUBE_STEPS[axis];
}

/**
 * Whether a thin wall stands on this cell, whose `mean` would then carry light from one side of it to the other.
 * A chair's leg looks like such a wall too, but neither of its sides is dark.
 */
function isParted(key: number, mean: number, walls: Map<number, number>): boolean {
  const face = faceOf(key);
  const axis = face >> 1;
  const hasWall = (at: number) => MOST_CONTRAST * (walls.get(at) ?? Infinity) < mean;
  const hasWallBeside = (at: number, along: number) =>
    hasWall(beside(at, along, -1)) || hasWall(beside(at, along, 1));
  return [(axis + 1) % 3, (axis + 2) % 3].some((across) => {
    const own = key + (2 * across - face) * FACE;
    const ahead = beside(own, axis, face & 1 ? -1 : 1);
    if (hasWall(ahead)) return true;
    // A slanting wall may miss that cube, or cut so small a corner off it that no path has met it there.
    return +hasWall(own) + +hasWallBeside(ahead, across) + +hasWallBeside(ahead, 3 - axis - across) >= 2;
  });
}

export class Cells {
  readonly #starts = new Map<number, number>();
  readonly #sums: number[] = [];

  /** Each texel is a sample of light and the key of its cell. Those of one path must have one `sign`. */
  add(notes: Float32Array, signOf: (path: number) => number): void {
    const sums = this.#sums;
    for (let at = 0; at < notes.length; at += 4) {
      const [key, brightness] = [notes[at + 3], luminance(notes[at], notes[at + 1], notes[at + 2])];
      if (key === NO_CELL_KEY || !Number.isFinite(brightness)) continue;
      let start = this.#starts.get(key);
      if (start === undefined) this.#starts.set(key, (start = sums.push(0, 0, 0, 0, 0) - STRIDE));
      for (let channel = 0; channel < 3; channel++) sums[start + channel] += notes[at + channel];
      sums[start + COUNT]++;
      sums[start + IMBALANCE] += signOf(at / 4) * brightness;
    }
  }

  /** A cell's mean luminance, and a number that is distributed as its error is. */
  estimate(key: number): { mean: number; error: number } | undefined {
    const start = this.#starts.get(key);
    if (start === undefined || this.#sums[start + COUNT] < LEAST_SAMPLES) return undefined;
    return { mean: this.#meanAt(start), error: this.#sums[start + IMBALANCE] / this.#sums[start + COUNT] };
  }

  /** The hash table that `glsl/cache/end-path.glsl` reads, of 2 ** `bits` texels and a few more to probe. */
  table(): { bits: number; table: Table<Float32Array> } {
    const sums = this.#sums;
    const walls = this.#findWalls();
    const usable = [...this.#starts].filter(
      ([key, start]) => sums[start + COUNT] >= LEAST_SAMPLES && !isParted(key, this.#meanAt(start), walls),
    );
    // At most a quarter full, so that few cells run out of probes.
    const bits = Math.ceil(Math.log2(4 * usable.length + 2));
    const table = createTable(Float32Array, 2 ** bits + CACHE_PROBES);
    const texels = table.texels.fill(NO_CELL_KEY);
    // The few that find no room are the least used.
    for (const [key, start] of usable.sort((a, b) => sums[b[1] + COUNT] - sums[a[1] + COUNT])) {
      const home = Math.imul(key, CELL_HASH) >>> (32 - bits);
      let slot = home;
      while (slot < home + CACHE_PROBES && texels[4 * slot + 3] !== NO_CELL_KEY) slot++;
      const light = sums.slice(start, start + 3).map((sum) => sum / sums[start + COUNT]);
      if (slot < home + CACHE_PROBES) texels.set([...light, key], 4 * slot);
    }
    return { bits, table };
  }

  /** Of its luminance, from however few samples. */
  #meanAt(start: number): number {
    const sums = this.#sums;
    return luminance(sums[start], sums[start + 1], sums[start + 2]) / sums[start + COUNT];
  }

  /** A thin wall shows as two cells of one cube that face opposite ways. This gives its darker side's light, by the first one's key. */
  #findWalls(): Map<number, number> {
    const walls = new Map<number, number>();
    this.#starts.forEach((start, key) => {
      const back = faceOf(key) % 2 ? undefined : this.#starts.get(key + FACE);
      if (back !== undefined) walls.set(key, Math.min(this.#meanAt(start), this.#meanAt(back)));
    });
    return walls;
  }
}

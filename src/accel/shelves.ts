import type { Size } from '../core/image.ts';

/** The fewest that WebGL2 allows an array texture. */
const MAX_LAYERS = 256;
/** Layers are tried at every multiple of this size. */
const SIDE_STEP = 256;

export interface Region extends Size {
  x: number;
  y: number;
  layer: number;
}

export interface Packing extends Size {
  layers: number;
  /** In the order of the sizes given. */
  regions: Region[];
}

interface Bins {
  /** Which bin each length went to, and where in it. */
  places: { bin: number; start: number }[];
  count: number;
  fullest: number;
}

/**
 * Puts rectangles on shelves, the tallest first, and the shelves in layers. Every layer takes as much memory as the
 * largest, so many sizes of layer are tried, and the one that takes least in all is kept.
 */
export function packInLayers(sizes: Size[], maxSide: number): Packing {
  const order = [...sizes.keys()].sort((a, b) => sizes[b].height - sizes[a].height);
  const widths = order.map((index) => sizes[index].width);
  let best: { shelves: Bins; layers: Bins; cost: number } | undefined;
  for (const width of sidesToTry(widths, maxSide)) {
    const shelves = firstFit(widths, width);
    const heights: number[] = [];
    shelves.places.forEach(({ bin }, i) => (heights[bin] ??= sizes[order[i]].height));
    for (const height of sidesToTry(heights, maxSide)) {
      const layers = firstFit(heights, height);
      const cost = layers.count > MAX_LAYERS ? Infinity : shelves.fullest * layers.fullest * layers.count;
      if (!best || cost <= best.cost) best = { shelves, layers, cost };
    }
  }

  const { shelves, layers } = best!;
  const regions = new Array<Region>(sizes.length);
  shelves.places.forEach(({ bin: shelf, start: x }, i) => {
    const { bin: layer, start: y } = layers.places[shelf];
    regions[order[i]] = { x, y, layer, width: sizes[order[i]].width, height: sizes[order[i]].height };
  });
  return { width: shelves.fullest, height: layers.fullest, layers: layers.count, regions };
}

/** Infinite if no device need accept it. */
export function texelsOf({ width, height, layers }: Omit<Packing, 'regions'>): number {
  return layers > MAX_LAYERS ? Infinity : width * height * layers;
}

function sidesToTry(lengths: number[], maxSide: number): number[] {
  const longest = lengths.reduce((most, length) => Math.max(most, length), Math.min(SIDE_STEP, maxSide));
  const sides = [longest];
  for (let side = longest - (longest % SIDE_STEP) + SIDE_STEP; side <= maxSide; side += SIDE_STEP)
    sides.push(side);
  return sides;
}

/** Each length goes to the first bin that has room for it. */
function firstFit(lengths: number[], capacity: number): Bins {
  const filled: number[] = [];
  let [bin, fullest] = [0, 0];
  const places = lengths.map((length, i) => {
    // Bins that were too full for the last length are too full for one as long.
    if (length < lengths[i - 1]) bin = 0;
    while (filled[bin] + length > capacity) bin++;
    const start = filled[bin] ?? 0;
    fullest = Math.max(fullest, (filled[bin] = start + length));
    return { bin, start };
  });
  return { places, count: filled.length, fullest };
}

import type { DifferenceMap } from './difference.ts';

/** A square of pixels. */
export interface Box {
  x: number;
  y: number;
  side: number;
}

/** Gives the sum over any box from four numbers. */
function boxSums({ width, height, values }: DifferenceMap): (x: number, y: number, side: number) => number {
  const stride = width + 1;
  const table = new Float64Array(stride * (height + 1));
  for (let y = 0; y < height; y++) {
    for (let x = 0, row = 0; x < width; x++) {
      row += values[y * width + x];
      table[(y + 1) * stride + x + 1] = table[y * stride + x + 1] + row;
    }
  }
  return (x, y, side) => {
    const [top, bottom] = [y * stride + x, (y + side) * stride + x];
    return table[bottom + side] - table[bottom] - table[top + side] + table[top];
  };
}

/** For each map, the box whose sum is furthest from zero, of those at least half a side clear of the earlier boxes. */
export function worstBoxes(maps: DifferenceMap[], side: number): Box[] {
  const boxes: Box[] = [];
  const isFree = (x: number, y: number) =>
    boxes.every((box) => Math.max(Math.abs(box.x - x), Math.abs(box.y - y)) >= 1.5 * side);
  for (const map of maps) {
    const sumAt = boxSums(map);
    let worst: Box | undefined;
    let most = -Infinity;
    for (let y = 0; y + side <= map.height; y++) {
      for (let x = 0; x + side <= map.width; x++) {
        const error = Math.abs(sumAt(x, y, side));
        if (error > most && isFree(x, y)) [worst, most] = [{ x, y, side }, error];
      }
    }
    if (worst) boxes.push(worst);
  }
  return boxes;
}

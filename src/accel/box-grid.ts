import type { Bounds } from '../scene/bounds.ts';
import type { Vec3 } from '../scene/scene.ts';

/** Finds the boxes near a point. Each lies in a grid whose cells are as large as it is, so in eight cells at most. */
export class BoxGrid<Box extends Bounds> {
  /** By the side of their cells. */
  readonly #grids = new Map<number, Map<string, Box[]>>();

  constructor(boxes: Box[]) {
    for (const box of boxes) {
      const side = 2 ** Math.ceil(Math.log2(Math.max(...box.max.map((end, axis) => end - box.min[axis]))));
      const cells = this.#grids.get(side) ?? new Map<string, Box[]>();
      this.#grids.set(side, cells);
      const corners = Array.from({ length: 8 }, (_, bits) =>
        box.min.map((start, axis) => (bits & (1 << axis) ? box.max[axis] : start)),
      );
      for (const cell of new Set(corners.map((corner) => cellOf(corner, side))))
        if (!cells.get(cell)?.push(box)) cells.set(cell, [box]);
    }
  }

  /** Every box that holds the point is among them. */
  near(point: Vec3): Box[] {
    return [...this.#grids].flatMap(([side, cells]) => cells.get(cellOf(point, side)) ?? []);
  }
}

const cellOf = (point: number[], side: number) => point.map((own) => Math.floor(own / side)).join();

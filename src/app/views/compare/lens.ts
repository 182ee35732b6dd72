import { clamp } from '../../../core/clamp.ts';
import type { Size } from '../../../core/image.ts';

/** Across and down, from 0 to 1. */
export type Point = [x: number, y: number];

const MAX_ZOOM = 64;

const eachAxis = (valueOn: (axis: number) => number): Point => [valueOn(0), valueOn(1)];

/** The part of the picture that every pane shows, and the point that is being inspected. */
export class Lens {
  zoom = 1;
  /** The point of the picture at the frame's top left corner. */
  corner: Point = [0, 0];
  /** A point of the picture. */
  cursor: Point = [0.5, 0.5];
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** The cursor's column and row. */
  pixelIn({ width, height }: Size): Point {
    return eachAxis((axis) => {
      const count = [width, height][axis];
      return clamp(Math.floor(this.cursor[axis] * count), 0, count - 1);
    });
  }

  /** Where a point of the picture lies in the frame. */
  toFrame(point: Point): Point {
    return eachAxis((axis) => (point[axis] - this.corner[axis]) * this.zoom);
  }

  pointAt(inFrame: Point): void {
    this.cursor = this.#toPicture(eachAxis((axis) => clamp(inFrame[axis], 0, 1)));
    this.#onChange();
  }

  /** Zooms by `factor`, and brings what was at `from` in the frame to `to`. */
  drag(from: Point, to: Point, factor = 1): void {
    const held = this.#toPicture(from);
    this.zoom = clamp(this.zoom * factor, 1, MAX_ZOOM);
    this.corner = eachAxis((axis) => clamp(held[axis] - to[axis] / this.zoom, 0, 1 - 1 / this.zoom));
    this.#onChange();
  }

  zoomAtCursor(factor: number): void {
    this.drag(this.toFrame(this.cursor), [0.5, 0.5], factor);
  }

  fit(): void {
    this.zoomAtCursor(0);
  }

  /** Moves the cursor by whole pixels. The frame follows when the cursor would leave it. */
  stepCursor(steps: Point, size: Size): void {
    const [pixel, counts] = [this.pixelIn(size), [size.width, size.height]];
    this.cursor = eachAxis(
      (axis) => (clamp(pixel[axis] + steps[axis], 0, counts[axis] - 1) + 0.5) / counts[axis],
    );
    const inFrame = this.toFrame(this.cursor);
    this.drag(
      inFrame,
      eachAxis((axis) => clamp(inFrame[axis], 0.1, 0.9)),
    );
  }

  #toPicture(inFrame: Point): Point {
    return eachAxis((axis) => this.corner[axis] + inFrame[axis] / this.zoom);
  }
}

import type { Rect } from '../../gpu/device.ts';
import type { Size } from './resolution.ts';

/** Denser screens cost more than twice the paths for detail that the eye does not see. */
const MAX_PIXEL_RATIO = 2;

/** The canvas behind every view. CSS lays a view out, and the stage says where to draw under it. */
export class Stage {
  readonly canvas: HTMLCanvasElement;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
  }

  /** In canvas pixels. Elements of one size agree, wherever they lie. */
  sizeOf(element: Element): Size {
    const { width, height } = element.getBoundingClientRect();
    return { width: Math.max(1, toPixels(width)), height: Math.max(1, toPixels(height)) };
  }

  /** The GL viewport that lies under `element`. */
  viewportOf(element: Element): Rect {
    const outer = this.canvas.getBoundingClientRect();
    const inner = element.getBoundingClientRect();
    const [x, y] = [inner.left - outer.left, outer.bottom - inner.bottom].map(toPixels);
    return { x, y, ...this.sizeOf(element) };
  }

  /**
   * Resizing wipes the canvas, so call this just before drawing. The browser stretches a canvas of
   * fewer pixels than the screen's smoothly and cheaply; `viewportOf` holds only at the full size.
   */
  resizeCanvas({ width, height }: Size = this.sizeOf(this.canvas)): void {
    if (this.canvas.width !== width || this.canvas.height !== height)
      Object.assign(this.canvas, { width, height });
  }
}

function toPixels(cssPixels: number): number {
  return Math.round(cssPixels * Math.min(window.devicePixelRatio, MAX_PIXEL_RATIO));
}

import type { Size } from './resolution.ts';

/** Denser screens cost more than twice the paths for detail that the eye does not see. */
const MAX_PIXEL_RATIO = 2;

/** The canvas behind every view. */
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

  /**
   * Resizing wipes the canvas, so call this just before drawing. The browser stretches a canvas of
   * fewer pixels than the screen's smoothly and cheaply.
   */
  resizeCanvas({ width, height }: Size): void {
    if (this.canvas.width !== width || this.canvas.height !== height)
      Object.assign(this.canvas, { width, height });
  }
}

function toPixels(cssPixels: number): number {
  return Math.round(cssPixels * Math.min(window.devicePixelRatio, MAX_PIXEL_RATIO));
}

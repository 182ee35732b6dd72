import type { Size } from '../../../core/image.ts';
import { affordableScale, pixelCount, scaleSize, type Budget } from '../../loop/resolution.ts';

/** A comparison keeps some hundreds of bytes a pixel in memory, and works through them on the page's thread. */
export const MAX_PIXELS = 1024 * 1024;

/** Of one shape whatever the window and the layout, so that changing those loses no samples. */
export const LARGEST_AUTOMATIC: Size = { width: 672, height: 448 };

/** For one sample of A, B and the reference: 64 of them leave time within a minute for the timing. */
const BUDGET: Budget = { milliseconds: 500, minPixels: 96 * 64 };

/** `speed` is in pixels a millisecond, for one sample of both A and B. The reference takes as long again. */
export function automaticSize(speed: number, withReference: boolean): Size {
  const scale = affordableScale(LARGEST_AUTOMATIC, withReference ? speed / 2 : speed, BUDGET);
  return scaleSize(LARGEST_AUTOMATIC, scale);
}

/** A fraction, along each side, of the largest picture that fits the screen. */
export function sizeOnScreen(screen: Size, fraction: number): Size {
  const fit = Math.min(screen.width / LARGEST_AUTOMATIC.width, screen.height / LARGEST_AUTOMATIC.height);
  const most = Math.sqrt(MAX_PIXELS / pixelCount(LARGEST_AUTOMATIC));
  return scaleSize(LARGEST_AUTOMATIC, Math.min(fit * fraction, most));
}

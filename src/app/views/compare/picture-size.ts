import type { Size } from '../../../core/image.ts';
import { affordableScale, pixelCount, scaleSize, type Budget } from '../../../engine/resolution.ts';

/** A comparison keeps some hundreds of bytes per pixel in memory, and works through them on the page's thread. */
export const MAX_PIXELS = 1024 * 1024;

/** Of one shape whatever the window and the layout, so that changing those loses no samples. */
export const LARGEST_AUTOMATIC: Size = { width: 672, height: 448 };

/** For one sample of A, B and the reference: the eight that a first verdict needs take some seconds. */
const QUICK: Budget = { milliseconds: 500, minPixels: 96 * 64 };
/** Likewise, for pictures that are traced out of sight while the quick ones show. */
const SHARP: Budget = { ...QUICK, milliseconds: 2500 };
/** A smaller gain in width would not be worth starting again. */
const LEAST_GAIN = 1.2;

/**
 * The size to trace at, and a smaller one for a `draft` if that size is slow to show anything. `speed` is in pixels
 * per millisecond, for one sample of both A and B. The reference takes as long again.
 */
export function automaticSizes(
  pane: Size,
  speed: number,
  withReference: boolean,
): { size: Size; draft?: Size } {
  const within = (largest: Size, budget: Budget) =>
    scaleSize(largest, affordableScale(largest, withReference ? speed / 2 : speed, budget));
  const [quick, sharp] = [within(LARGEST_AUTOMATIC, QUICK), within(sizeOnScreen(pane, 1), SHARP)];
  return sharp.width > LEAST_GAIN * quick.width ? { size: sharp, draft: quick } : { size: quick };
}

/** A fraction, along each side, of the largest picture that fits the screen. */
export function sizeOnScreen(screen: Size, fraction: number): Size {
  const fit = Math.min(screen.width / LARGEST_AUTOMATIC.width, screen.height / LARGEST_AUTOMATIC.height);
  const most = Math.sqrt(MAX_PIXELS / pixelCount(LARGEST_AUTOMATIC));
  return scaleSize(LARGEST_AUTOMATIC, Math.min(fit * fraction, most));
}

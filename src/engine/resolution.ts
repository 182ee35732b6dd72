import type { Size } from '../core/image.ts';

/** Fractions of the screen's resolution. Few and far apart, so that timing noise seldom changes the choice. */
const SCALES = [1, 3 / 4, 1 / 2, 3 / 8, 1 / 4, 1 / 6, 1 / 8, 1 / 12, 1 / 16];

export interface Budget {
  /** For one sample of every pixel. */
  milliseconds: number;
  /** The pixel count that is kept however slow the device. */
  minPixels: number;
}

/** While the picture moves: quick enough to follow the hand. */
export const PREVIEW_BUDGET: Budget = { milliseconds: 45, minPixels: 80 * 45 };
/** At rest: some tens of samples within ten seconds. */
export const STILL_BUDGET: Budget = { milliseconds: 350, minPixels: 320 * 180 };

export function pixelCount({ width, height }: Size): number {
  return width * height;
}

export function scaleSize({ width, height }: Size, scale: number): Size {
  return {
    width: Math.max(1, Math.round(width * scale)),
    height: Math.max(1, Math.round(height * scale)),
  };
}

export function atMost(size: Size, pixels: number): Size {
  return scaleSize(size, Math.min(1, Math.sqrt(pixels / pixelCount(size))));
}

/** The largest scale of `screen` that a device of this speed traces within the budget. */
export function affordableScale(screen: Size, pathsPerMillisecond: number, budget: Budget): number {
  const pixelsAt = (scale: number) => pixelCount(screen) * scale ** 2;
  const allowed = SCALES.filter((scale) => scale === 1 || pixelsAt(scale) >= budget.minPixels);
  const affordable = pathsPerMillisecond * budget.milliseconds;
  return allowed.find((scale) => pixelsAt(scale) <= affordable) ?? allowed[allowed.length - 1];
}

import type { Size } from '../core/image.ts';
import type { Rect } from '../gpu/device.ts';

/** 1920×1080 is one tile. With every layer and the denoiser, a tile takes a few hundred megabytes. */
export const TILE_PIXELS = 2 ** 21;
/** For one band of finished pixels, as wide as the picture, which waits to be encoded. */
const BAND_BYTES = 2 ** 28;
/** The denoiser gives the same bits in any tile that starts at a multiple of this. */
const GRID = 32;

/** Both count from the picture's bottom left corner. */
export interface Tile {
  kept: Rect;
  /** What is kept, and all that its denoised pixels depend on. */
  traced: Rect;
}

interface TileLimits {
  /** The device's. */
  maxSide: number;
  maxPixels: number;
  /** How far a pixel's value depends on other pixels. */
  reach: number;
  bytesPerPixel: number;
}

/** Nearly equal spans, since a sliver would cost a whole margin. */
function cut(length: number, longest: number, margin: number) {
  const cells = Math.max(1, Math.floor(longest / GRID));
  const step = GRID * Math.ceil(length / GRID / Math.ceil(length / GRID / cells));
  return Array.from({ length: Math.ceil(length / step) }, (_, index) => {
    const [start, end] = [index * step, Math.min(length, (index + 1) * step)];
    const from = Math.max(0, start - margin);
    return { start, length: end - start, from, traced: Math.min(length, end + margin) - from };
  });
}

/** Bands from the top down, each with its tiles from left to right. */
export function planTiles({ width, height }: Size, limits: TileLimits): Tile[][] {
  const { maxSide, maxPixels, reach, bytesPerPixel } = limits;
  const whole = { x: 0, y: 0, width, height };
  if (width * height <= maxPixels && Math.max(width, height) <= maxSide)
    return [[{ kept: whole, traced: whole }]];

  const margin = GRID * Math.ceil(reach / GRID);
  const side = Math.min(maxSide, Math.sqrt(maxPixels)) - 2 * margin;
  const columns = cut(width, side, margin);
  const rows = cut(height, Math.min(side, BAND_BYTES / bytesPerPixel / width), margin);
  return rows.reverse().map((row) =>
    columns.map((column) => ({
      kept: { x: column.start, y: row.start, width: column.length, height: row.length },
      traced: { x: column.from, y: row.from, width: column.traced, height: row.traced },
    })),
  );
}

import type { ByteImage, Size } from '../core/image.ts';
import { nextTask } from '../core/tasks.ts';
import type { Rect } from '../gpu/device.ts';
import type { LayeredImage } from '../render/read-layers.ts';
import { exrEncoder } from './exr.ts';
import { OPTIONS } from '../scene/options.ts';
import { isLinear, type ExtraLayer, type ImageFormat } from './formats.ts';
import { lossyEncoder } from './lossy.ts';
import type { FilePart } from './parts.ts';
import { pfmEncoder } from './pfm.ts';
import { pngEncoder } from './png.ts';

/** Rows are encoded about this many pixels at a time, which keeps the thread free and the copies small. */
const STRIP_PIXELS = 2 ** 19;

const ENCODERS = {
  png: pngEncoder,
  exr: exrEncoder,
  pfm: pfmEncoder,
  jpg: (size: Size, quality: number) => lossyEncoder('jpeg', size, quality),
  webp: (size: Size, quality: number) => lossyEncoder('webp', size, quality),
};

type Values = Uint8Array | Float32Array;

/** Pixels as a file takes them: named arrays of one or more values per pixel, top row first. */
export interface Pixels extends Size {
  arrays: Record<string, Values>;
  /** In stops, for a file that states it. */
  exposure?: number;
}

export interface FileContent {
  format: ImageFormat;
  /** For an EXR. */
  layers?: readonly ExtraLayer[];
  /** For a JPEG or WebP, from 1 to 100. */
  quality?: number;
}

export type WritePart = (part: FilePart) => Promise<void> | void;

/** At most, in `Pixels`. */
export function bytesPerPixel({ format, layers = [] }: FileContent): number {
  return isLinear(format) ? 16 + 12 * layers.length : 4;
}

export async function readPixels(
  frame: Size & {
    look: { exposure: number };
    displayed(): Promise<ByteImage>;
    linear(): Promise<LayeredImage>;
  },
  { format, layers = [] }: FileContent,
): Promise<Pixels> {
  const { width, height } = frame;
  if (!isLinear(format)) return { width, height, arrays: { data: (await frame.displayed()).data } };
  const all = await frame.linear();
  const names = format === 'exr' ? (['data', 'alpha', ...layers] as const) : (['data'] as const);
  const arrays = Object.fromEntries(names.flatMap((name) => (all[name] ? [[name, all[name]]] : [])));
  return { width, height, arrays, exposure: frame.look.exposure };
}

/** Copies `kept`, which counts from the top left of `tile`, into `band` from `column` on. */
export function paste(band: Pixels, column: number, tile: Pixels, kept: Rect): void {
  band.exposure = tile.exposure;
  for (const [name, from] of Object.entries(tile.arrays)) {
    const channels = from.length / (tile.width * tile.height);
    const Values = from instanceof Uint8Array ? Uint8Array : Float32Array;
    const to = (band.arrays[name] ??= new Values(channels * band.width * band.height));
    for (let y = 0; y < kept.height; y++) {
      const start = channels * ((kept.y + y) * tile.width + kept.x);
      to.set(from.subarray(start, start + channels * kept.width), channels * (y * band.width + column));
    }
  }
}

/** Returns a function that takes the picture in bands of whole rows, from the top down. */
export function bandWriter(
  { format, quality = OPTIONS.quality.default }: FileContent,
  size: Size,
  write: WritePart,
  signal?: AbortSignal,
) {
  // `readPixels` gives each format the arrays that its encoder takes.
  const encode = ENCODERS[format](size, quality) as (rows: Size) => FilePart[] | Promise<FilePart[]>;
  const stripRows = Math.ceil(STRIP_PIXELS / size.width);
  return async ({ width, height, arrays, exposure }: Pixels): Promise<void> => {
    for (let top = 0; top < height; top += stripRows) {
      if (top > 0) await nextTask();
      signal?.throwIfAborted();
      const bottom = Math.min(height, top + stripRows);
      const strips = Object.entries(arrays).map(([name, values]) => {
        const rowLength = values.length / height;
        return [name, values.subarray(top * rowLength, bottom * rowLength)];
      });
      for (const part of await encode({
        width,
        height: bottom - top,
        exposure,
        ...Object.fromEntries(strips),
      }))
        await write(part);
    }
  };
}

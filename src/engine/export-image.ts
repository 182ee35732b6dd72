import { clamp } from '../core/clamp.ts';
import { InputError } from '../core/errors.ts';
import type { Size } from '../core/image.ts';
import { maxSideOf } from '../export/formats.ts';
import {
  bandWriter,
  bytesPerPixel,
  paste,
  readPixels,
  type FileContent,
  type Pixels,
  type WritePart,
} from '../export/render-file.ts';
import type { Rect } from '../gpu/device.ts';
import type { Look, PictureOptions } from '../scene/options.ts';
import type { Scene } from '../scene/scene.ts';
import type { Engine } from './engine.ts';
import { planTiles, TILE_PIXELS, type Tile } from './export-tiles.ts';
import type { LookOptions } from './exposure.ts';
import type { Frame } from './frame.ts';
import { Picture } from './picture.ts';
import { atMost, pixelCount, scaleSize } from './resolution.ts';
import type { Limits } from './stopping.ts';

/** A pilot has at most 1/16 of the pixels, so in a tenth of the time it gets further than the picture can. */
const PILOT = { maxPixels: 2 ** 18, maxScale: 1 / 4, shareOfTime: 0.1 };

export interface ImageRequest extends Size, FileContent {
  scene: Scene;
  options: PictureOptions;
  /** A PNG is the picture as displayed. EXR and PFM hold linear radiance, which only `denoise` touches. */
  look: LookOptions;
  limits: Limits;
  /** The most pixels that are traced at once. */
  tilePixels?: number;
}

export interface ImageTask {
  write: WritePart;
  signal?: AbortSignal;
  /** Makes the file's pixels for one tile, where they are not the frame's own. */
  develop?: (frame: Frame, tile: Rect) => Promise<Pixels>;
  /** First called when the scene is on the device and its shader is compiled. */
  onProgress(fraction: number): void;
}

export interface ImageReport {
  samples: number;
  look: Look;
  /** Before any denoising. Known only where a limit, a layer or the denoiser needed the guides. */
  noise?: number;
  /** By `performance.now`: the start of the first sample, and the end of the last. */
  started: number;
  finished: number;
  device: string;
  warnings: string[];
}

/** Traces a picture of any size and writes its file, holding one band of tiles at a time. */
export async function exportImage(
  engine: Engine,
  request: ImageRequest,
  task: ImageTask,
): Promise<ImageReport> {
  const { width, height, format, look, layers = [] } = request;
  const most = maxSideOf(format);
  if (![width, height].every((side) => Number.isInteger(side) && side > 0 && side <= most))
    throw new InputError(`${width}×${height}: a picture's sides must be from 1 to ${most} pixels.`);
  if (layers.length > 0 && format !== 'exr') throw new InputError('Only an EXR file can hold layers.');

  const reach = look.denoise ? (await import('../render/denoiser.ts')).DENOISE_REACH : 0;
  const { maxSize: maxSide, name: device } = await engine.use(async (own) => own.device, task.signal);
  const maxPixels = request.tilePixels ?? TILE_PIXELS;
  const bands = planTiles(request, { maxSide, maxPixels, reach, bytesPerPixel: bytesPerPixel(request) });
  const { scene, options, limits } = request;
  const guides = look.denoise || layers.length > 0 || (limits.noise ?? limits.seconds) !== undefined;
  // One for every tile, so that what it has learnt of the scene and of the device's speed carries over.
  const picture = new Picture(engine, {
    scene,
    ...options,
    ...look,
    guides,
    ...tileOf(request, bands[0][0].traced),
  });
  try {
    await picture.change({}, { signal: task.signal });
    task.onProgress(0);
    const started = performance.now();
    const even = bands.flat().length > 1 ? await evenLimits(picture, request, bands, maxSide, task) : limits;
    const report = await writeBands(picture, bands, { ...request, limits: even }, task);
    return { ...report, started, device, warnings: picture.warnings };
  } finally {
    await engine.exclusive(async () => picture.dispose());
  }
}

/** The settings that trace `region` of a picture. */
function tileOf({ width, height }: Size, { x, y, ...size }: Rect) {
  return { ...size, tile: { x, y, width, height } };
}

const tracedPixels = (bands: Tile[][]) =>
  bands.flat().reduce((sum, { traced }) => sum + pixelCount(traced), 0);

async function writeBands(picture: Picture, bands: Tile[][], request: ImageRequest, task: ImageTask) {
  const { signal } = task;
  const writeBand = bandWriter(request, request, task.write, signal);
  const [noises, allPixels] = [[] as number[], tracedPixels(bands)];
  let [finished, donePixels] = [0, 0];
  let look!: Look;
  for (const row of bands) {
    let band: Pixels = { width: request.width, height: row[0].kept.height, arrays: {} };
    for (const { kept, traced } of row) {
      const onProgress = (_: string, fraction = 0) =>
        task.onProgress((donePixels + fraction * pixelCount(traced)) / allPixels);
      picture.configure(tileOf(request, traced));
      await picture.render(request.limits, { signal, onProgress });
      finished = performance.now();
      const pixels = await picture.read(async (frame) => {
        const own = await (task.develop?.(frame, traced) ?? readPixels(frame, request));
        noises.push(frame.noise());
        ({ look } = frame);
        return own;
      }, signal);
      donePixels += pixelCount(traced);
      const top = traced.y + traced.height - (kept.y + kept.height);
      if (bands.length * row.length === 1) band = pixels;
      else paste(band, kept.x, pixels, { ...kept, x: kept.x - traced.x, y: top });
    }
    await writeBand(band);
  }
  return { samples: picture.samples, look, noise: overallNoise(noises), finished };
}

/** Tiles are of nearly one size. One with nothing but a plain background is no part of the picture. */
function overallNoise(noises: number[]): number | undefined {
  if (!noises.every(Number.isFinite)) return undefined;
  return Math.sqrt(noises.reduce((sum, noise) => sum + noise ** 2, 0) / noises.filter(Boolean).length) || 0;
}

/** Tiles with unequal sample counts would show their seams, so a small copy of the picture chooses one for all. */
async function evenLimits(
  picture: Picture,
  request: ImageRequest,
  bands: Tile[][],
  maxSide: number,
  { signal }: ImageTask,
) {
  const { width, height, limits } = request;
  const { seconds, noise } = limits;
  if (seconds === undefined && noise === undefined) return limits;
  const start = performance.now();
  const scale = Math.min(PILOT.maxScale, maxSide / Math.max(width, height));
  const size = atMost(scaleSize(request, scale), PILOT.maxPixels);
  const own = { ...limits, seconds: seconds && PILOT.shareOfTime * seconds };
  picture.configure(tileOf(size, { x: 0, y: 0, ...size }));
  const { secondsPerSample } = await picture.render(own, { signal });
  const left = (seconds ?? Infinity) - (performance.now() - start) / 1000;
  const affordable = Math.floor(left / ((secondsPerSample * tracedPixels(bands)) / pixelCount(size)));
  return { samples: clamp(affordable, 1, picture.samples) };
}

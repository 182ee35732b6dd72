import { clamp } from '../core/clamp.ts';
import { InputError } from '../core/errors.ts';
import type { Size } from '../core/image.ts';
import { MAX_EXPORT_SIDE } from '../export/formats.ts';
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
import { estimateNoise } from '../render/noise.ts';
import { samplerWarnings } from '../render/reflection-alone.ts';
import type { PathTracer } from '../render/path-tracer.ts';
import type { PictureOptions } from '../scene/options.ts';
import type { Scene } from '../scene/scene.ts';
import type { Engine } from './engine.ts';
import { planTiles, TILE_PIXELS, type Tile } from './export-tiles.ts';
import type { Session } from './session.ts';
import { traceUntil, type Limits } from './stopping.ts';

/** A pilot has at most 1/16 of the pixels, so in a tenth of the time it gets further than the picture can. */
const PILOT = { maxPixels: 2 ** 18, maxScale: 1 / 4, shareOfTime: 0.1 };

export interface ImageRequest extends Size, FileContent {
  scene: Scene;
  options: PictureOptions;
  limits: Limits;
  /** The share of the camera's vertical field that the picture spans, about its middle. */
  heightShare?: number;
  /** The most pixels that are traced at once. */
  tilePixels?: number;
}

export interface ImageTask {
  write: WritePart;
  signal?: AbortSignal;
  /** First called when the scene is on the device and its shader is compiled. */
  onProgress(fraction: number): void;
}

export interface ImageReport {
  samples: number;
  /** Before any denoising. Known only where a limit, a layer or the denoiser needed the guides. */
  noise?: number;
  /** By `performance.now`: the start of the first sample, and the end of the last. */
  started: number;
  finished: number;
  device: string;
  warnings: string[];
}

const area = ({ width, height }: Size) => width * height;

/** Traces a picture of any size and writes its file, holding one band of tiles at a time. */
export async function exportImage(
  engine: Engine,
  request: ImageRequest,
  task: ImageTask,
): Promise<ImageReport> {
  const { width, height, format, look, layers = [] } = request;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0 && side <= MAX_EXPORT_SIDE))
    throw new InputError(
      `${width}×${height}: a picture's sides must be from 1 to ${MAX_EXPORT_SIDE} pixels.`,
    );
  if (layers.length > 0 && format !== 'exr') throw new InputError('Only an EXR file can hold layers.');

  const reach = look.denoise ? (await import('../render/denoiser.ts')).DENOISE_REACH : 0;
  const maxSide = await engine.use(async ({ device }) => device.maxSize, task.signal);
  const maxPixels = request.tilePixels ?? TILE_PIXELS;
  const bands = planTiles(request, { maxSide, maxPixels, reach, bytesPerPixel: bytesPerPixel(request) });
  const tracer = new TileTracer(engine, request, task.signal);
  try {
    return await writeBands(tracer, bands, request, task);
  } finally {
    await tracer.dispose();
  }
}

async function writeBands(tracer: TileTracer, bands: Tile[][], request: ImageRequest, task: ImageTask) {
  const tiles = bands.flat();
  const tracedPixels = tiles.reduce((sum, { traced }) => sum + area(traced), 0);
  const { maxSide, ...facts } = await tracer.use(
    request,
    tiles[0].traced,
    async ({ settings }, { device, gpuScene }) => ({
      maxSide: device.maxSize,
      device: device.name,
      warnings: [...gpuScene.warnings, ...(await samplerWarnings(gpuScene, settings.sampler))],
    }),
  );
  task.onProgress(0);
  const started = performance.now();
  const limits = tiles.length > 1 ? await evenLimits(tracer, request, tracedPixels, maxSide) : request.limits;

  const writeBand = bandWriter(request.format, request, task.write, task.signal);
  const noises: number[] = [];
  let [samples, finished, donePixels] = [0, started, 0];
  for (const row of bands) {
    let band: Pixels = { width: request.width, height: row[0].kept.height, arrays: {} };
    for (const { kept, traced } of row) {
      const report = (fraction: number) =>
        task.onProgress((donePixels + fraction * area(traced)) / tracedPixels);
      const tile = await tracer.use(request, traced, async (own, session, signal) => {
        ({ samples } = await trace(own, limits, signal, report));
        finished = performance.now();
        const noise = tracer.hasGuides ? estimateNoise(own.target) : NaN;
        const target = await session.develop(own, request.look);
        return { noise, pixels: readPixels(target, session.display, request, request.scene) };
      });
      donePixels += area(traced);
      noises.push(tile.noise);
      const top = traced.y + traced.height - (kept.y + kept.height);
      if (tiles.length === 1) band = tile.pixels;
      else paste(band, kept.x, tile.pixels, { ...kept, x: kept.x - traced.x, y: top });
    }
    await writeBand(band);
  }
  return { samples, noise: overallNoise(noises), started, finished, ...facts };
}

/** Tiles are of nearly one size. One with nothing but a plain background is no part of the picture. */
function overallNoise(noises: number[]): number | undefined {
  if (!noises.every(Number.isFinite)) return undefined;
  return Math.sqrt(noises.reduce((sum, noise) => sum + noise ** 2, 0) / noises.filter(Boolean).length) || 0;
}

function trace(tracer: PathTracer, limits: Limits, signal: AbortSignal, report: (fraction: number) => void) {
  const traceTo = (goal: number, onProgress: typeof report) => tracer.renderTo(goal, { signal, onProgress });
  return traceUntil(limits, { samples: 0, traceTo, noise: () => estimateNoise(tracer.target) }, report);
}

/** Tiles with unequal sample counts would show their seams, so a small copy of the picture chooses one for all. */
async function evenLimits(tracer: TileTracer, request: ImageRequest, pixels: number, maxSide: number) {
  const { width, height, limits } = request;
  const { seconds, noise } = limits;
  if (seconds === undefined && noise === undefined) return limits;
  const start = performance.now();
  const fitting = [Math.sqrt(PILOT.maxPixels / area(request)), maxSide / Math.max(width, height)];
  const scale = Math.min(PILOT.maxScale, ...fitting);
  const size = {
    width: Math.max(1, Math.floor(scale * width)),
    height: Math.max(1, Math.floor(scale * height)),
  };
  const own = { ...limits, seconds: seconds && PILOT.shareOfTime * seconds };
  const pilot = await tracer.use(size, { x: 0, y: 0, ...size }, (small, _, signal) =>
    trace(small, own, signal, () => {}),
  );
  const left = (seconds ?? Infinity) - (performance.now() - start) / 1000;
  const affordable = Math.floor(left / ((pilot.secondsPerSample * pixels) / area(size)));
  return { samples: clamp(affordable, 1, pilot.samples) };
}

/** One tracer for every tile, so that what it has learnt of the device's speed carries over. */
class TileTracer {
  readonly hasGuides: boolean;
  readonly #engine: Engine;
  readonly #request: ImageRequest;
  readonly #signal: AbortSignal | undefined;
  #held: { session: Session; tracer: PathTracer } | undefined;

  constructor(engine: Engine, request: ImageRequest, signal?: AbortSignal) {
    const { look, layers = [], limits } = request;
    this.hasGuides = look.denoise || layers.length > 0 || (limits.noise ?? limits.seconds) !== undefined;
    this.#engine = engine;
    this.#request = request;
    this.#signal = signal;
  }

  /** Lends `work` the tracer, set to `region` of a picture of this size. After a lost context it does so again. */
  use<Result>(
    { width, height }: Size,
    region: Rect,
    work: (tracer: PathTracer, session: Session, signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const { scene, options, heightShare = 1 } = this.#request;
    const rowsBelow = Math.round((height / heightShare - height) / 2);
    const tile = { x: region.x, y: region.y + rowsBelow, width, height: height + 2 * rowsBelow };
    const settings = { width: region.width, height: region.height, tile, guides: this.hasGuides };
    return this.#engine.use(async (session, signal) => {
      await session.setScene(scene, { signal });
      if (this.#held?.session !== session)
        this.#held = { session, tracer: session.createTracer({ ...options, ...settings }, region) };
      const { tracer } = this.#held;
      tracer.configure(settings);
      await tracer.prepare();
      return work(tracer, session, signal);
    }, this.#signal);
  }

  dispose(): Promise<void> {
    return this.#engine.exclusive(async () => this.#held?.session.release(this.#held.tracer));
  }
}

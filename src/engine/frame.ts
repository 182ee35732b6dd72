import { CACHE } from '../accel/layout.ts';
import type { ByteImage } from '../core/image.ts';
import { estimateNoise } from '../render/noise.ts';
import type { PathTracer } from '../render/path-tracer.ts';
import type { HalfImage } from '../render/read-halves.ts';
import { readLayers, type LayeredImage } from '../render/read-layers.ts';
import type { Look } from '../scene/options.ts';
import type { Session } from './session.ts';

/** A picture at one moment. Its methods serve only within the job that it was lent to. */
export class Frame {
  readonly width: number;
  readonly height: number;
  /** Per pixel. */
  readonly samples: number;
  readonly look: Look;
  readonly isPreview: boolean;
  readonly #session: Session;
  readonly #tracer: PathTracer;

  constructor(session: Session, tracer: PathTracer, look: Look, isPreview: boolean) {
    ({ width: this.width, height: this.height } = tracer.settings);
    this.samples = tracer.samples;
    this.look = look;
    this.isPreview = isPreview;
    this.#session = session;
    this.#tracer = tracer;
  }

  /** The estimated relative error, before any denoising. Infinite without guides, or with too few samples. */
  noise(): number {
    const { settings, target, cache } = this.#tracer;
    // Neighbouring pixels share the cache's error, so the spread of their own samples does not show it.
    const shared = (cache?.error ?? 0) / Math.cbrt(1 + this.samples / CACHE.FADING_SAMPLES);
    return settings.guides ? Math.hypot(estimateNoise(target), shared) : Infinity;
  }

  /** Sizes the canvas to the picture. With no samples yet it draws nothing, so that a move does not flicker. */
  async draw(): Promise<void> {
    const { device, display } = this.#session;
    const { width, height } = this;
    const sums = this.samples > 0 && (await this.#develop());
    const { canvas } = device.gl;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (sums) display.show(sums, this.look, this.#background);
  }

  async displayed(): Promise<ByteImage> {
    return this.#session.display.read(await this.#develop(), this.look, this.#background);
  }

  async linear(): Promise<LayeredImage> {
    return readLayers(await this.#develop(), this.#background, this.look.exposure);
  }

  /** For a client that draws the picture itself. A colour behind it is left out. */
  async halves(): Promise<HalfImage> {
    return this.#session.halfReader.read(await this.#develop());
  }

  get #background(): string | undefined {
    return this.#session.gpuScene.scene.background;
  }

  #develop() {
    const tracer = this.#tracer;
    return this.look.denoise && tracer.settings.guides ? this.#session.denoise(tracer) : tracer.target;
  }
}

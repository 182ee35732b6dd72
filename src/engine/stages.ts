import type { Size } from '../core/image.ts';
import { isSame } from '../core/same.ts';
import { PathTracer, type TracerSettings } from '../render/path-tracer.ts';
import type { Scene } from '../scene/scene.ts';
import { affordableScale, pixelCount, PREVIEW_BUDGET, scaleSize, STILL_BUDGET } from './resolution.ts';
import type { Session } from './session.ts';

/** The first pass may include the driver's compiling; the later ones tell the device's real speed. */
const PREVIEW_SAMPLES = 3;
/** The picture counts as moving until nothing has changed for this long. Less would end the preview in mid-drag. */
const SETTLE_MILLISECONDS = 200;
/** A stage below the full size stops here, where the denoiser has enough, and one of twice its width follows. */
export const STAGE_SAMPLES = 16;

/**
 * - `exact`: the size asked for, at once.
 * - `fitted`: that, or less where memory is short. So are the next two.
 * - `previewed`: a small preview while the settings change, and the whole size once they rest.
 * - `staged`: between those, as many stages as the device's speed calls for.
 * - `preview`: the preview alone.
 */
export type Sizing = 'exact' | 'fitted' | 'previewed' | 'staged' | 'preview';

interface Stage {
  tracer: PathTracer;
  /** Of the full width. */
  scale: number;
  isPreview: boolean;
}

/** The tracers of one picture on one session: the stage at work, and the one before it while that looks better. */
export class Stages {
  readonly session: Session;
  working!: Stage;
  /** The preview's best since the last change, in paths per millisecond. */
  speed = 0;
  #coarser: Stage | undefined;
  #job?: { scene: Scene; full: Size; sizing: Sizing; tracing: TracerSettings };
  #changedAt = 0;

  constructor(session: Session) {
    this.session = session;
  }

  get shown(): Stage {
    return this.#coarser ?? this.working;
  }

  get isFinal(): boolean {
    return !this.working.isPreview && this.working.scale === 1;
  }

  /** Nothing has changed for a while, and `speed` is known. */
  get isSettled(): boolean {
    const isStill = performance.now() - this.#changedAt > SETTLE_MILLISECONDS;
    return isStill && this.working.tracer.samples >= PREVIEW_SAMPLES && !this.#previewCanGrow;
  }

  /** Starts afresh if anything has changed. Another sampler or seed keeps the size that is on screen. */
  follow(scene: Scene, tracing: TracerSettings, sizing: Sizing): void {
    const view = { scene, full: { width: tracing.width, height: tracing.height }, sizing };
    if (isSame(this.#job, { ...view, tracing })) return;
    const keepsSize = isSame({ ...this.#job, tracing: undefined }, view) && !this.shown.isPreview;
    const isPreview = !keepsSize && sizing !== 'exact' && sizing !== 'fitted';
    const previewScale = affordableScale(view.full, this.speed, PREVIEW_BUDGET);
    const scale = keepsSize ? this.shown.scale : isPreview ? previewScale : 1;
    this.dropCoarser();
    this.working = this.#stage(tracing, scale, isPreview, this.working?.tracer);
    this.#job = { ...view, tracing };
    this.#changedAt = performance.now();
    if (!keepsSize) this.speed = 0;
  }

  /** A whole pass at once: a drag changes the camera between steps, and would undo half of one. */
  async stepPreview(): Promise<void> {
    const { tracing, full, sizing } = this.#job!;
    if (this.#previewCanGrow)
      this.working = this.#stage(tracing, this.#previewScale, true, this.working.tracer);
    const { tracer } = this.working;
    for (const goal = tracer.samples + 1; tracer.samples < goal;) await tracer.step(goal);
    this.speed = Math.max(this.speed, pixelCount(tracer.settings) / tracer.frameMilliseconds || 0);
    if (this.isSettled && sizing !== 'preview')
      this.grow(sizing === 'staged' ? affordableScale(full, this.speed, STILL_BUDGET) : 1);
  }

  /** Doubles the width, or goes straight to the full size if doubling would leave a last step of under 1.5 times. */
  grow(scale = 3 * this.working.scale > 1 ? 1 : 2 * this.working.scale): void {
    const before = this.working;
    this.dropCoarser();
    const isLarger = scale > before.scale;
    this.working = this.#stage(this.#job!.tracing, scale, false, isLarger ? undefined : before.tracer);
    if (isLarger) this.#coarser = before;
  }

  /** The stage at work goes on screen once it is no noisier. Anything is better than the preview. */
  promoteIfBetter(): void {
    const { tracer, isPreview } = this.shown;
    if (this.working.tracer.samples >= (isPreview ? 1 : tracer.samples)) this.dropCoarser();
  }

  dropCoarser(): void {
    this.#coarser?.tracer.dispose();
    this.#coarser = undefined;
  }

  dispose(): void {
    this.dropCoarser();
    this.working?.tracer.dispose();
  }

  get #previewScale(): number {
    return affordableScale(this.#job!.full, this.speed, PREVIEW_BUDGET);
  }

  get #previewCanGrow(): boolean {
    return this.#previewScale > this.working.scale;
  }

  /** A tracer that is used again keeps what it has learnt of the device's speed. */
  #stage(tracing: TracerSettings, scale: number, isPreview: boolean, used?: PathTracer): Stage {
    const { gpuScene, timer } = this.session;
    const settings = { ...tracing, ...scaleSize(tracing, scale) };
    const tracer = used ?? new PathTracer(gpuScene, settings, timer);
    tracer.configure(settings);
    tracer.restart();
    return { tracer, scale, isPreview };
  }
}

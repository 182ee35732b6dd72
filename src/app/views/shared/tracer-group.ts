import type { PathTracer } from '../../../render/path-tracer.ts';
import type { Sampler } from '../../../render/samplers.ts';
import { pixelCount, type Size } from '../../engine/resolution.ts';
import type { Session } from '../../engine/session.ts';

/** One tracer for each sampler, all of one size, kept at the same sample count. */
export class TracerGroup {
  readonly #session: Session;
  #tracers: PathTracer[] = [];
  #leader = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  get tracers(): readonly PathTracer[] {
    return this.#tracers;
  }

  /** The samples a pixel that all of them have reached. */
  get samples(): number {
    return Math.min(...this.#tracers.map((tracer) => tracer.samples));
  }

  get level(): boolean {
    return this.#tracers.every((tracer) => tracer.samples === this.samples);
  }

  /** Pixels a millisecond when every tracer takes one sample; 0 until that is known. */
  get speed(): number {
    const milliseconds = this.#tracers.reduce((sum, tracer) => sum + tracer.frameMilliseconds, 0);
    return pixelCount(this.#tracers[0].settings) / milliseconds || 0;
  }

  restart(samplers: Sampler[], size: Size): void {
    for (const spare of this.#tracers.splice(samplers.length)) this.#session.release(spare);
    samplers.forEach((sampler, index) => {
      const tracer = (this.#tracers[index] ??= this.#session.createTracer(sampler, size));
      tracer.configure({ sampler, ...size });
      tracer.restart();
    });
  }

  /** One slice of work: a tracer that lags catches up, or else one goes ahead. */
  async step(sampleLimit: number): Promise<void> {
    const most = Math.max(...this.#tracers.map((tracer) => tracer.samples));
    const lagging = this.#tracers.find((tracer) => tracer.samples < most);
    if (lagging) return lagging.step(most);

    const leader = this.#tracers[this.#leader % this.#tracers.length];
    await leader.step(sampleLimit);
    // They lead in turns, so that no sampler is always the one timed just after the page draws.
    if (leader.samples > most) this.#leader++;
  }

  dispose(): void {
    for (const tracer of this.#tracers.splice(0)) this.#session.release(tracer);
  }
}

import { clamp } from '../core/clamp.ts';
import { OPTIONS } from '../scene/options.ts';

/** With fewer samples, a pixel's own variance says too little. */
const FIRST_NOISE_SAMPLES = 8;
/** The least growth between two estimates of the noise, each of which stalls the device. */
const MIN_GROWTH = 1.05;

/** Tracing stops at the first that is reached. There must be at least one. */
export interface Limits {
  samples?: number;
  seconds?: number;
  /** An estimated relative error. */
  noise?: number;
}

/** Decides when a picture is finished, in rounds, each sized from the speed and the noise of the last. */
export class Stopping {
  readonly limits: Limits;
  /** The samples per pixel that end this round. Every pixel gets at least one. */
  goal: number;
  /** The samples per pixel that the picture is likely to end with, but for a limit on time. */
  expected: number;
  isDone = false;
  secondsPerSample = NaN;
  readonly #most: number;
  readonly #start = performance.now();
  #round: { samples: number; seconds: number };
  #progress = 0;

  /** `samples` are those that the picture has already. */
  constructor(limits: Limits, samples: number) {
    this.limits = limits;
    this.#most = this.expected = limits.samples ?? OPTIONS.samples.max;
    this.goal = (limits.seconds ?? limits.noise) ? Math.min(this.#most, samples + 1) : this.#most;
    this.#round = { samples, seconds: 0 };
  }

  /** From 0 to 1. It never falls. */
  progress(samples: number): number {
    const { seconds = Infinity } = this.limits;
    this.#progress = Math.max(this.#progress, samples / this.expected, this.#seconds / seconds);
    return this.isDone ? 1 : Math.min(this.#progress, 0.999);
  }

  /** Work that traced no samples counts towards the limit, but says nothing of their speed. It may shorten the round. */
  setAside(seconds: number, samples: number): void {
    this.#round.seconds += seconds;
    if (!Number.isNaN(this.secondsPerSample)) this.goal = Math.min(this.goal, this.#affordable(samples));
  }

  endRound(samples: number, estimateNoise: () => number): void {
    const { noise } = this.limits;
    const traced = samples - this.#round.samples;
    if (traced > 0) this.secondsPerSample = (this.#seconds - this.#round.seconds) / traced;
    let goal = 2 * samples;
    if (noise !== undefined && samples >= FIRST_NOISE_SAMPLES) {
      const needed = samples * (estimateNoise() / noise) ** 2;
      this.expected = Math.min(this.#most, needed);
      goal = needed <= samples ? samples : Math.ceil(clamp(needed, MIN_GROWTH * samples, goal));
    }
    this.goal = Math.min(goal, this.#most, this.#affordable(samples));
    this.isDone = !(this.goal > samples);
    this.#round = { samples, seconds: this.#seconds };
  }

  /** Half of the samples that fit in the time left are added, so that a device that slows down does not overrun. */
  #affordable(samples: number): number {
    const { seconds = Infinity } = this.limits;
    return samples + Math.ceil(Math.floor((seconds - this.#seconds) / this.secondsPerSample) / 2);
  }

  get #seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }
}

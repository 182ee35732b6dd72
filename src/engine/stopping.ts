import { clamp } from '../core/clamp.ts';
import { OPTIONS } from '../scene/options.ts';

/** With fewer samples, a pixel's own variance says too little. */
const FIRST_NOISE_SAMPLES = 8;
/** The least growth between two estimates of the noise, each of which reads the whole picture. */
const MIN_GROWTH = 1.05;

/** Tracing stops at the first that is reached. There must be at least one. */
export interface Limits {
  samples?: number;
  seconds?: number;
  /** An estimated relative error. */
  noise?: number;
}

/** A picture that is being traced. */
export interface Tracing {
  /** A pixel, at the start. */
  samples: number;
  /** `onProgress` hears the share of `samples` that the picture has. */
  traceTo(samples: number, onProgress: (fraction: number) => void): Promise<void>;
  noise(): Promise<number> | number;
}

/** Traces in rounds, each sized from the speed and the noise of the last. Every pixel gets at least one sample. */
export async function traceUntil(limits: Limits, tracing: Tracing, onProgress: (fraction: number) => void) {
  const { samples: most = OPTIONS.samples.max, seconds = Infinity, noise: wanted } = limits;
  const isCounted = limits.seconds === undefined && wanted === undefined;
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  let { samples } = tracing;
  let [secondsPerSample, expected, shown] = [NaN, most, 0];

  for (let goal = isCounted ? most : Math.min(most, samples + 1); goal > samples;) {
    const before = elapsed();
    await tracing.traceTo(goal, (fraction) => {
      shown = Math.max(shown, (fraction * goal) / expected, elapsed() / seconds);
      if (shown < 1) onProgress(shown);
    });
    secondsPerSample = (elapsed() - before) / (goal - samples);
    samples = goal;

    goal = 2 * samples;
    if (wanted !== undefined && samples >= FIRST_NOISE_SAMPLES) {
      const needed = samples * ((await tracing.noise()) / wanted) ** 2;
      if (needed <= samples) break;
      expected = Math.min(most, needed);
      goal = Math.ceil(clamp(needed, MIN_GROWTH * samples, goal));
    }
    // Half of what fits, so that a device that slows down does not overrun.
    const fitting = Math.floor((seconds - elapsed()) / secondsPerSample);
    goal = Math.min(goal, most, samples + Math.ceil(fitting / 2));
  }
  onProgress(1);
  return { samples, secondsPerSample };
}

import { clamp } from '../core/clamp.ts';

/** Longer draws stall the display, and drivers reset the device after a second or two. */
const MAX_DRAW_MILLISECONDS = 40;

/** More samples in a draw keep the lanes busier, with little gain past this many. */
const MAX_PASS_SAMPLES = 32;

/** The first guess is slow enough for a phone or a software rasteriser. */
const FIRST_PATHS_PER_MILLISECOND = 200;

/** A cheap strip of sky must not talk the next slice into much more work. */
const MAX_GROWTH = 2;

/** Pixels are shaded in blocks, and a strip that splits them wastes lanes. */
const ROW_STEP = 4;

/** Learns how fast the device traces, and sizes the work to match. */
export class Pace {
  #pathsPerMillisecond = FIRST_PATHS_PER_MILLISECOND;

  pathsWithin(milliseconds: number): number {
    return milliseconds * this.#pathsPerMillisecond;
  }

  /** The most samples for which `pixels` fit in one draw. */
  passSamples(pixels: number, milliseconds: number): number {
    return clamp(Math.floor(this.#drawPaths(milliseconds) / pixels), 1, MAX_PASS_SAMPLES);
  }

  stripRows(pathsPerRow: number, milliseconds: number): number {
    return ROW_STEP * Math.max(1, Math.floor(this.#drawPaths(milliseconds) / pathsPerRow / ROW_STEP));
  }

  record(paths: number, milliseconds: number): void {
    this.#pathsPerMillisecond = Math.min(paths / milliseconds, MAX_GROWTH * this.#pathsPerMillisecond);
  }

  #drawPaths(milliseconds: number): number {
    return this.pathsWithin(Math.min(milliseconds, MAX_DRAW_MILLISECONDS));
  }
}

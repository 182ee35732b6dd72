import { clamp } from '../core/clamp.ts';
import { isSame } from '../core/same.ts';
import type { Program } from '../gpu/programs.ts';
import { withoutCamera, type Scene } from '../scene/scene.ts';

/** Longer draws stall the display, and drivers reset the device after a second or two. */
const MAX_DRAW_MILLISECONDS = 40;

/** More samples in a draw keep the lanes busier, with little gain past this many. */
const MAX_PASS_SAMPLES = 32;

/** The first guess is slow enough for a phone or a software rasteriser. */
const FIRST_PATHS_PER_MILLISECOND = 200;

/** The estimate grows by at most this factor a slice, since the last strip may have held only sky. */
const MAX_GROWTH = 2;

/** A new view of the same scene may be this much slower: empty sky, and then glass. */
const MAX_VIEW_SLOWDOWN = 64;

/** Pixels are shaded in blocks, and a strip that splits them wastes lanes. */
const ROW_STEP = 4;

/** Learns how fast the device traces, and sizes each draw to fit a time budget. */
export class DrawSizer {
  #pathsPerMillisecond = FIRST_PATHS_PER_MILLISECOND;
  /** The speed assumed after a camera move. It follows the best speed, so the moves of a drag do not compound. */
  #newViewSpeed = FIRST_PATHS_PER_MILLISECOND;
  #work: { scene: Scene; program: Program } | undefined;

  /** Call before drawing: a speed that was measured on other work says little about this. */
  expect(scene: Scene, program: Program): void {
    const last = this.#work;
    if (last?.program === program && last.scene === scene) return;
    const isNewView = last?.program === program && isSame(withoutCamera(last.scene), withoutCamera(scene));
    if (!isNewView) this.#newViewSpeed = FIRST_PATHS_PER_MILLISECOND;
    this.#pathsPerMillisecond = Math.min(this.#pathsPerMillisecond, this.#newViewSpeed);
    this.#work = { scene, program };
  }

  pathsWithin(milliseconds: number): number {
    return milliseconds * this.#pathsPerMillisecond;
  }

  /** The most samples for which `pixels` fit in one draw. */
  passSamples(pixels: number, milliseconds: number): number {
    return clamp(Math.floor(this.#drawPaths(milliseconds) / pixels), 1, MAX_PASS_SAMPLES);
  }

  stripRows(pathsPerRow: number, milliseconds = MAX_DRAW_MILLISECONDS): number {
    return ROW_STEP * Math.max(1, Math.floor(this.#drawPaths(milliseconds) / pathsPerRow / ROW_STEP));
  }

  record(paths: number, milliseconds: number): void {
    this.#pathsPerMillisecond = Math.min(paths / milliseconds, MAX_GROWTH * this.#pathsPerMillisecond);
    this.#newViewSpeed = Math.max(this.#newViewSpeed, this.#pathsPerMillisecond / MAX_VIEW_SLOWDOWN);
  }

  #drawPaths(milliseconds: number): number {
    return this.pathsWithin(Math.min(milliseconds, MAX_DRAW_MILLISECONDS));
  }
}

import { vec3 } from 'gl-matrix';
import { clamp } from '../../core/clamp.ts';
import type { Device } from '../../gpu/device.ts';
import type { Program } from '../../gpu/programs.ts';
import type { Target } from '../../gpu/target.ts';
import { createDataTexture } from '../../gpu/textures.ts';
import { samplerProgram } from '../../render/sampler-program.ts';
import { RIVALS, type Rival } from '../bench/catalog.ts';
import { moved, stretch, unit, type Pair, type Vector } from './geometry.ts';
import { DOTS, LATTICE, LINES, POINTS_PER_LINE } from './numbers.ts';

/** Five degrees each, from −90° to 90°. */
export const TILT_BINS = 36;

/** One pair of numbers on its way to a normal. */
export interface Sample {
  u: Pair;
  /** What the sampler draws evenly: a point of Heitz's cross-section, or a direction on the cap. */
  drawn: Vector;
  /** The hemisphere's unit normal. */
  h: Vector;
  wm: Vector;
}

export interface Mapping {
  picked: Sample;
  dots: Sample[];
  lines: Sample[][];
  /** The share of normals in each bin of tilt from z: towards x, and towards y. */
  tilts: [number[], number[]];
}

export interface Explanation extends Record<Rival, Mapping> {
  wi: Vector;
  v: Vector;
  alpha: Pair;
}

/** Undoes each shader's last step: Heitz's lift along `v`, and the unnormalised half vector of caps. */
const DRAWN: Record<Rival, (returned: Vector, v: Vector) => Vector> = {
  heitz: (h, v) => moved(h, v, -vec3.dot(h, v)),
  caps: (halfVector, v) => moved(halfVector, v, -1),
};

const GRID = [...DOTS, ...LINES.flat()];

const NUMBERS_PER_ROW = 128;
const ROWS = Math.ceil((LATTICE.length + 1 + GRID.length) / NUMBERS_PER_ROW);

/** What the shader made of the pair of numbers at `index`. `returned` is the hemisphere's normal, of any length. */
function resultAt(pixels: Float32Array, index: number): { returned: Vector; wm: Vector } {
  const vectorAt = (at: number): Vector => [pixels[at], pixels[at + 1], pixels[at + 2]];
  return { returned: vectorAt(8 * index), wm: vectorAt(8 * index + 4) };
}

/** Of the lattice, whose results come first. */
function tiltShares(pixels: Float32Array, axis: number): number[] {
  const shares = new Array<number>(TILT_BINS).fill(0);
  for (let index = 0; index < LATTICE.length; index++) {
    const { wm } = resultAt(pixels, index);
    const bin = Math.floor((Math.atan2(wm[axis], wm[2]) / Math.PI + 0.5) * TILT_BINS);
    shares[clamp(bin, 0, TILT_BINS - 1)] += 1 / LATTICE.length;
  }
  return shares;
}

/** The most that the two samplers' shares differ by in any bin of tilt. */
export function largestGap({ heitz, caps }: Explanation): number {
  const others = caps.tilts.flat();
  return Math.max(...heitz.tilts.flat().map((share, bin) => Math.abs(share - others[bin])));
}

/** Pushes the same numbers through both real shaders, and works back to each one's inner step. */
export class Explainer {
  readonly #device: Device;
  readonly #target: Target;
  readonly #programs: Record<Rival, Program>;

  static async create(device: Device): Promise<Explainer> {
    const [heitz, caps] = await Promise.all(
      RIVALS.map((sampler) => samplerProgram(device, 'passes/explain.glsl', sampler)),
    );
    return new Explainer(device, { heitz, caps });
  }

  private constructor(device: Device, programs: Record<Rival, Program>) {
    this.#device = device;
    this.#target = device.createTarget(2 * NUMBERS_PER_ROW, ROWS);
    this.#programs = programs;
  }

  explain(wi: Vector, alpha: Pair, picked: Pair): Explanation {
    const v = stretch(wi, alpha);
    const us = [picked, ...GRID];
    const texels = new Float32Array(4 * NUMBERS_PER_ROW * ROWS);
    LATTICE.concat(us).forEach((u, index) => texels.set(u, 4 * index));
    const numbers = createDataTexture(this.#device.gl, { width: NUMBERS_PER_ROW, height: ROWS, texels });
    const uniforms = { numbers, incident: wi, stretchedIncident: v, roughness: alpha };
    const [heitz, caps] = RIVALS.map((sampler): Mapping => {
      this.#device.draw(this.#programs[sampler], uniforms, this.#target);
      const pixels = this.#target.readFloats();
      const samples = us.map((u, index) => {
        const { returned, wm } = resultAt(pixels, LATTICE.length + index);
        return { u, drawn: DRAWN[sampler](returned, v), h: unit(returned), wm };
      });
      return {
        picked: samples.shift()!,
        dots: samples.splice(0, DOTS.length),
        lines: LINES.map(() => samples.splice(0, POINTS_PER_LINE)),
        tilts: [tiltShares(pixels, 0), tiltShares(pixels, 1)],
      };
    });
    this.#device.gl.deleteTexture(numbers);
    return { wi, v, alpha, heitz, caps };
  }

  dispose(): void {
    this.#target.dispose();
  }
}

import { clamp } from '../../core/clamp.ts';
import type { Device } from '../../gpu/device.ts';
import type { Program } from '../../gpu/programs.ts';
import { samplerProgram } from '../../render/sampler-shader.ts';
import { capDirection, crossSectionPoint, stretch, unit, type Pair, type Vector } from './geometry.ts';
import { DOTS, LATTICE, LINES, POINTS_PER_LINE } from './numbers.ts';
import { SamplerProbe, type Results } from './sampler-probe.ts';

export const EXPLAINED = ['heitz', 'caps'] as const;
export type Explained = (typeof EXPLAINED)[number];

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

export interface Explanation extends Record<Explained, Mapping> {
  wi: Vector;
  v: Vector;
  alpha: Pair;
}

const DRAWN = { heitz: crossSectionPoint, caps: capDirection };
const GRID = [...DOTS, ...LINES.flat()];

/** Of the lattice, whose results come first. */
function tiltShares(results: Results, axis: number): number[] {
  const shares = new Array<number>(TILT_BINS).fill(0);
  for (let index = 0; index < LATTICE.length; index++) {
    const { wm } = results(index);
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
  readonly #probe: SamplerProbe;
  readonly #programs: Record<Explained, Program>;

  static async create(device: Device): Promise<Explainer> {
    const [heitz, caps] = await Promise.all(
      EXPLAINED.map((sampler) => samplerProgram(device, 'passes/explain.glsl', sampler)),
    );
    return new Explainer(device, { heitz, caps });
  }

  private constructor(device: Device, programs: Record<Explained, Program>) {
    this.#probe = new SamplerProbe(device, LATTICE.length + 1 + GRID.length);
    this.#programs = programs;
  }

  explain(wi: Vector, alpha: Pair, picked: Pair): Explanation {
    const v = stretch(wi, alpha);
    const us = [picked, ...GRID];
    const [heitz, caps] = EXPLAINED.map((sampler): Mapping => {
      const results = this.#probe.run(this.#programs[sampler], LATTICE.concat(us), wi, alpha);
      const samples = us.map((u, index) => {
        const { returned, wm } = results(LATTICE.length + index);
        return { u, drawn: DRAWN[sampler](returned, v), h: unit(returned), wm };
      });
      return {
        picked: samples.shift()!,
        dots: samples.splice(0, DOTS.length),
        lines: LINES.map(() => samples.splice(0, POINTS_PER_LINE)),
        tilts: [tiltShares(results, 0), tiltShares(results, 1)],
      };
    });
    return { wi, v, alpha, heitz, caps };
  }

  dispose(): void {
    this.#probe.dispose();
  }
}

import type { Device } from '../../gpu/device.ts';
import type { Program } from '../../gpu/programs.ts';
import type { Target } from '../../gpu/target.ts';
import { samplerProgram } from '../../render/sampler-shader.ts';
import type { Sampler } from '../../core/samplers.ts';
import { casesOf, incidentDirection, type Case } from './cases.ts';
import { densityMaps, type DensityMap } from './density-maps.ts';
import { expectedDistribution } from './distribution.ts';
import { boundarySlack, measureRounding } from './rounding.ts';
import { tallyNormals } from './tally.ts';
import { judgeCase, judgeSampler, type CaseResult, type Verdict } from './verdict.ts';

export interface CheckOptions {
  sampler: Sampler;
  seed: number;
  /** Each case draws this many normals, squared. */
  side?: number;
}

const DEFAULT_SIDE = 512;

/**
 * Holds a sampler's real shader against the density that it should have, one case a step.
 *
 *     const check = await SamplerCheck.create(device, { sampler: 'caps', seed: 0 });
 *     while (!check.verdict) await check.step();
 */
export class SamplerCheck {
  readonly sampler: Sampler;
  readonly seed: number;
  readonly cases: Case[];
  /** The device's rounding error, on which every allowance rests. */
  readonly rounding: number;
  /** Of the cases done so far, in their order. */
  readonly results: CaseResult[] = [];
  /** There is one once every case is done. */
  verdict: Verdict | undefined;
  readonly #device: Device;
  readonly #program: Program;
  readonly #target: Target;
  #drawn?: Case;

  private constructor(device: Device, program: Program, rounding: number, options: CheckOptions) {
    const { sampler, seed, side = DEFAULT_SIDE } = options;
    this.sampler = sampler;
    this.seed = seed;
    this.cases = casesOf(sampler);
    this.rounding = rounding;
    this.#device = device;
    this.#program = program;
    this.#target = device.createTarget(side, side);
  }

  static async create(device: Device, options: CheckOptions): Promise<SamplerCheck> {
    const program = await samplerProgram(device, 'passes/check.glsl', options.sampler);
    return new SamplerCheck(device, program, await measureRounding(device, options.sampler), options);
  }

  get progress(): number {
    return this.results.length / this.cases.length;
  }

  async step(): Promise<void> {
    if (this.verdict) return;
    const { cases, results, rounding } = this;
    const [testCase, next] = cases.slice(results.length);
    const normals = await this.#normals(testCase);
    if (next) this.#draw(next); // The device draws while these are counted.
    const tally = tallyNormals(
      normals,
      expectedDistribution(this.sampler, testCase),
      boundarySlack(rounding),
    );
    results.push(judgeCase(testCase, tally, cases.length, rounding));
    if (!next) this.verdict = judgeSampler(results, rounding);
  }

  /** Pictures, `size` pixels a side, of the very normals that the case is judged by. */
  async maps(testCase: Case, size: number): Promise<DensityMap[]> {
    return densityMaps(await this.#normals(testCase), expectedDistribution(this.sampler, testCase), size);
  }

  dispose(): void {
    this.#target.dispose();
  }

  #draw(testCase: Case): void {
    const uniforms = {
      uWi: incidentDirection(testCase),
      uAlpha: testCase.alpha,
      uReflectsOnly: testCase.lobe !== 'refraction',
      uStream: [this.seed, this.cases.indexOf(testCase)],
    };
    this.#target.clear(); // A sampler that discards must leave zeros, not the last case's normals.
    this.#device.draw(this.#program, uniforms, this.#target);
    this.#device.gl.flush();
    this.#drawn = testCase;
  }

  async #normals(testCase: Case): Promise<Float32Array> {
    if (this.#drawn !== testCase) this.#draw(testCase);
    await this.#device.idle();
    return this.#target.readFloats();
  }
}

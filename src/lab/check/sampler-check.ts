import type { Device } from '../../gpu/device.ts';
import type { Program } from '../../gpu/programs.ts';
import type { Target } from '../../gpu/target.ts';
import { readCustomSampler, samplerProgram } from '../../render/sampler-program.ts';
import { assertLoopsEnd, customProgram } from '../../render/sampler-shader.ts';
import type { CustomSource } from '../../sampler/custom-source.ts';
import { DensityPass } from '../../render/histogram/density-pass.ts';
import { zoneOf, zonesServed } from '../../render/histogram/grid.ts';
import { histogramOf } from '../../render/histogram/histogram.ts';
import type { Sampler } from '../../core/samplers.ts';
import { casesOf, frameOf, incidenceOf, incidentDirection, type Case } from './cases.ts';
import {
  densityMaps,
  MAP_EXPLANATION,
  STATED_MAP_EXPLANATION,
  statedDensityMaps,
  type DensityMap,
} from './density-maps.ts';
import { expectedDistribution } from './distribution.ts';
import { DIAGNOSES, mistakeOfScope, spreadsAcross } from './diagnoses.ts';
import { checkLobe, withLobe, type LobeResult } from './lobe/lobe-check.ts';
import { boundarySlack, measureRounding } from './rounding.ts';
import { tallyNormals } from './tally.ts';
import { judgeCase, judgeSampler, type CaseResult, type Verdict } from './verdict.ts';

export interface CheckOptions {
  sampler: Sampler;
  seed: number;
  /** Each case draws this many normals, squared. A multiple of 64. */
  side?: number;
}

const DEFAULT_SIDE = 512;

/** Failed cases, besides the worst, that a diagnosis must mend. Not measured: fewer risk a wrong one, more take longer. */
const CONFIRMATIONS = 3;

/** What a check finds out about the device and the sampler before its first case. */
interface Preparation {
  program: Program;
  rounding: number;
  /** These two are for a user's sampler alone. */
  source?: CustomSource;
  density?: DensityPass;
  reflectsOnly: boolean;
}

/**
 * Holds a sampler's real shader against the density that it should have, one case a step, and then tests the rest of its lobe.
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
  /** A user's text, translated. */
  readonly source: CustomSource | undefined;
  readonly statesDensity: boolean;
  /** It leaves out normals that refraction needs, and is judged on those that reflection does. */
  readonly reflectsOnly: boolean;
  /** Of the cases done so far, in their order. */
  readonly results: CaseResult[] = [];
  /** Of the samples. There is one once all is done. */
  verdict: Verdict | undefined;
  /** The known mistake that explains a failure, if one does. */
  mistake: string | undefined;
  /** Of the lobe's other functions, and of a density that comes with each sample. */
  lobe: LobeResult[] = [];
  readonly #device: Device;
  readonly #density?: DensityPass;
  readonly #program: Program;
  readonly #target: Target;
  #drawn?: Case;

  private constructor(device: Device, prepared: Preparation, options: CheckOptions) {
    const { sampler, seed, side = DEFAULT_SIDE } = options;
    this.sampler = sampler;
    this.seed = seed;
    this.cases = casesOf(sampler, prepared.source);
    this.rounding = prepared.rounding;
    this.source = prepared.source;
    this.statesDensity = prepared.source?.statesDensity ?? false;
    this.reflectsOnly = prepared.reflectsOnly;
    this.#density = prepared.density;
    this.#device = device;
    this.#program = prepared.program;
    this.#target = device.createTarget(side, side);
  }

  static async create(device: Device, options: CheckOptions): Promise<SamplerCheck> {
    const { sampler, side = DEFAULT_SIDE } = options;
    const program = await samplerProgram(device, 'passes/check.glsl', sampler);
    const prepared: Preparation = { program, rounding: 0, reflectsOnly: false };
    if (typeof sampler !== 'string') {
      const probed = await readCustomSampler(device, sampler);
      const source = withLobe(sampler, probed);
      await customProgram(device, 'passes/try-sampler.glsl', sampler, source);
      const density = await DensityPass.create(device, probed.source, side);
      Object.assign(prepared, { source, density, reflectsOnly: probed.reflectsOnly });
    }
    prepared.rounding = await measureRounding(device, prepared.source?.callsInverse ?? false);
    return new SamplerCheck(device, prepared, options);
  }

  get passed(): boolean {
    return !!this.verdict?.passed && this.lobe.every(({ fault }) => !fault);
  }

  get progress(): number {
    return this.results.length / this.cases.length;
  }

  get mapExplanation(): string {
    return this.statesDensity ? STATED_MAP_EXPLANATION : MAP_EXPLANATION;
  }

  async step(): Promise<void> {
    if (this.verdict) return;
    const { cases, results, rounding, reflectsOnly } = this;
    const [testCase, next] = cases.slice(results.length);
    const incidence = incidenceOf(testCase);
    const points = this.statesDensity && (await this.#density!.points(incidence, this.#stream(testCase)));
    const normals = await this.#normals(testCase);
    if (next) this.#draw(next); // The device draws while these are counted.
    const tally = points
      ? histogramOf(normals, points, incidence)
      : tallyNormals(normals, expectedDistribution(this.sampler, testCase), boundarySlack(rounding));
    results.push(judgeCase(testCase, tally, cases.length, rounding, reflectsOnly));
    if (next) return;
    const verdict = judgeSampler(results, rounding, reflectsOnly);
    const { sampler, source, seed } = this;
    if (source && typeof sampler !== 'string') {
      if (!verdict.worst.passed)
        this.mistake = (await this.#findMistake(this.#density!, verdict)) ?? mistakeOfScope(results);
      this.lobe = await checkLobe(this.#device, sampler, source, { seed, isDensitySound: verdict.passed });
    }
    this.verdict = verdict;
  }

  /** Pictures, `size` pixels a side, of the very normals that the case is judged by. */
  async maps(testCase: Case, size: number): Promise<DensityMap[]> {
    const normals = await this.#normals(testCase);
    if (!this.statesDensity) return densityMaps(normals, expectedDistribution(this.sampler, testCase), size);
    const incidence = incidenceOf(testCase);
    const points = await this.#density!.points(incidence, this.#stream(testCase), { givesNormals: true });
    const zones = zonesServed(this.reflectsOnly);
    const isServed = (x: number, y: number, z: number) => zones.includes(zoneOf(incidence.wi, x, y, z)!);
    return statedDensityMaps(normals, points, testCase.alpha, isServed, size);
  }

  dispose(): void {
    this.#target.dispose();
    this.#density?.dispose();
  }

  async #findMistake(density: DensityPass, { worst }: Verdict): Promise<string | undefined> {
    const { cases, rounding, reflectsOnly, statesDensity } = this;
    const failed = this.results.filter(({ passed }) => !passed);
    const others = Array.from({ length: CONFIRMATIONS }, (_, i) =>
      failed.at(Math.floor(((i + 0.5) * failed.length) / CONFIRMATIONS))!,
    );
    let candidates = DIAGNOSES.filter(({ unstated }) => statesDensity || unstated);
    for (const { case: testCase } of [worst, ...others]) {
      const [normals, incidence] = [await this.#normals(testCase), incidenceOf(testCase)];
      const mending = [];
      for (const mistake of candidates) {
        const points = await density.points(incidence, this.#stream(testCase), mistake.amendment);
        const histogram = histogramOf(normals, points, incidence);
        if (judgeCase(testCase, histogram, cases.length, rounding, reflectsOnly).passed)
          mending.push(mistake);
      }
      candidates = mending;
    }
    if (candidates.length === 0) return undefined;
    const [{ stated, unstated, ofSampler }] = candidates;
    if (!statesDensity) return unstated;
    const brushed = cases.find(({ theta, alpha }) => theta === 0 && alpha[0] !== alpha[1]);
    return ofSampler && brushed && spreadsAcross(await this.#normals(brushed), brushed.alpha)
      ? ofSampler
      : stated;
  }

  #stream(testCase: Case): number[] {
    return [this.seed, this.cases.indexOf(testCase)];
  }

  #draw(testCase: Case): void {
    const uniforms = {
      uWi: incidentDirection(testCase),
      uAlpha: testCase.alpha,
      uFrame: frameOf(testCase),
      uReflectsOnly: testCase.lobe !== 'refraction',
      uStream: this.#stream(testCase),
    };
    this.#target.clear(); // A sampler that discards must leave zeros, not the last case's normals.
    this.#device.draw(this.#program, uniforms, this.#target);
    this.#device.gl.flush();
    this.#drawn = testCase;
  }

  async #normals(testCase: Case): Promise<Float32Array> {
    if (this.#drawn !== testCase) this.#draw(testCase);
    await this.#device.idle();
    const normals = this.#target.readFloats();
    if (typeof this.sampler !== 'string') assertLoopsEnd(this.sampler, normals);
    return normals;
  }
}

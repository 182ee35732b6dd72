// Tests D, G1, the BRDF, its density and its weight, each by itself, at points drawn from the visible normals.
// Where a function is GGX's at every point, its integrals are right too, so those serve to describe a failure.
import { seededRandom } from '../../../core/random.ts';
import type { CustomSampler } from '../../../core/samplers.ts';
import type { Device } from '../../../gpu/device.ts';
import type { Probed } from '../../../render/histogram/probe.ts';
import { LOBE_FUNCTIONS, type CustomSource, type LobeFunction } from '../../../sampler/custom-source.ts';
import { translateSampler } from '../../../sampler/index.ts';
import { mean } from '../../statistics/summary.ts';
import { casesOf, describeCase, incidentDirection, isIsotropic, type Case, type Vector } from '../cases.ts';
import { capNormalAt, expectedDistribution } from '../distribution.ts';
import { percent } from '../faults.ts';
import { evaluate, type Arguments } from './evaluate.ts';
import {
  facing,
  MASKINGS,
  smithG1,
  smithG2,
  TRUE_VALUES,
  visiblePdf,
  type Masking,
  type Point,
} from './ggx.ts';
import { agrees, findSlip, worstCase, type Formula, type Readings } from './slips.ts';

/** Points per case, along each side. They are compared with a formula, so few suffice; more would find narrower faults. */
const SIDE = 16;

/** Any nearer the horizon, and rounding decides on which side a reflection ends. */
const LEAST_COSINE = 1e-3;

export interface LobeResult {
  /** The user's function. */
  name: string;
  /** What is wrong with it, as the rest of a sentence that starts with its name. */
  fault?: string;
  masking?: Masking;
}

const CALLS: Record<LobeFunction, string> = {
  ggxD: 'ggxD(b, alpha)',
  ggxG1: 'ggxG1(a, alpha)',
  ggxEval: 'ggxEval(a, b, alpha)',
  ggxPdf: 'ggxPdf(a, b, alpha)',
  ggxWeight: 'ggxWeight(a, b, alpha)',
};

const SUBJECTS: Record<LobeFunction, string> = {
  ggxD: "GGX's D",
  ggxG1: "Smith's G1",
  ggxEval: "GGX's BRDF",
  ggxPdf: 'the density of the samples',
  ggxWeight: 'BRDF × cosine / pdf',
};

const reflectsAbove = ({ wo }: Point) => wo[2] > LEAST_COSINE;
const threeDigits = (value: number) => Number(value.toPrecision(3));

function pointAt(testCase: Case, [x, y, z]: ArrayLike<number> & Iterable<number>): Point {
  const wi = incidentDirection(testCase);
  const wm = [x, y, z].map((part) => part / Math.hypot(x, y, z)) as Vector;
  const wo = wm.map((part, axis) => 2 * facing({ wi, wm }) * part - wi[axis]) as Vector;
  return { wi, wm, wo, alpha: testCase.alpha, bias: 1 };
}

function describeError(all: Readings[], truths: Formula[], subject: string): string {
  const [worst] = truths.map((truth) => worstCase(all, truth)).sort((a, b) => a.error - b.error);
  const where = describeCase(worst.case);
  if (worst.error === Infinity) return `is NaN or infinite, as in ${where}`;
  const slip = findSlip(all, truths);
  return slip
    ? `${slip} (it should be ${subject})`
    : `differs from ${subject} by ${percent(worst.error)} in ${where}`;
}

/** What the wrong values do to the integral that the function must keep. */
function describeIntegral(name: LobeFunction, all: Readings[], truth: Formula): string | undefined {
  const cases = name === 'ggxD' ? all.filter((own) => own.case.theta === 0) : all;
  const terms = ({ points }: Readings) => points.map((point) => (point.share * point.value) / truth(point));
  const integrals = cases.map((own) => (mean(terms(own)) * own.points.length) / SIDE ** 2);
  const furthest = threeDigits(integrals.reduce((a, b) => (Math.abs(b - 1) > Math.abs(a - 1) ? b : a)));
  const most = threeDigits(Math.max(...integrals));
  if (name === 'ggxEval' && most > 1.01) return `it reflects up to ${most} times the light that arrives`;
  if (!(Math.abs(furthest - 1) > 0.01)) return undefined;
  if (name === 'ggxD') return `D·wm.z integrates to ${furthest}, not 1`;
  return name === 'ggxG1' ? `the weak white furnace gives ${furthest}, not 1` : undefined;
}

class LobeCheck {
  readonly #run: (call: string, inputs: Arguments[]) => Promise<Float32Array>;
  readonly #source: CustomSource;
  readonly #random: () => number;

  constructor(device: Device, sampler: CustomSampler, source: CustomSource, seed: number) {
    this.#run = (call, inputs) => evaluate(device, sampler, source, call, inputs);
    this.#source = source;
    this.#random = seededRandom(seed);
  }

  /** Stratified, in the unit square. */
  #numbers(): [number, number][] {
    const stratum = (index: number) => (index + 0.1 + 0.8 * this.#random()) / SIDE;
    return Array.from({ length: SIDE * SIDE }, (_, i) => [stratum(i % SIDE), stratum(Math.floor(i / SIDE))]);
  }

  /** Sets each point's `value`. `b` is the direction that the call takes besides `wi`. */
  async #read(all: Readings[], call: string, b: 'wm' | 'wo'): Promise<Readings[]> {
    const inputs = all.flatMap(({ points }) =>
      points.map((point) => ({ a: point.wi, b: point[b], alpha: point.alpha })),
    );
    const texels = await this.#run(`vec4(${call}, 0.0, 0.0, 0.0)`, inputs);
    let at = 0;
    return all.map((own) => ({
      ...own,
      points: own.points.map((point) => ({ ...point, value: texels[4 * at++] })),
    }));
  }

  /** Sets each point's `bias`, and leaves out those that the sampler says it never draws. */
  async #withDensity(all: Readings[]): Promise<Readings[]> {
    if (!this.#source.statesDensity) return all;
    const densities = await this.#read(all, 'normalPdf(a, b, alpha)', 'wm');
    return all.map((own, i) => {
      const biased = own.points.map((point, at) => ({
        ...point,
        bias: densities[i].points[at].value / visiblePdf(point),
      }));
      return { ...own, points: biased.filter(({ bias }) => bias > 0) };
    });
  }

  /** `earlier` are the results of the functions before it. A density that the samples did not follow may be the wrong one. */
  async test(
    { name, ...own }: CustomSource['lobe'][0],
    earlier: LobeResult[],
    isDensitySound: boolean,
  ): Promise<LobeResult> {
    const [usesDensity, usesMasking] = [/Pdf|Weight/.test(name), /Eval|Weight/.test(name)];
    const isOfReflection = usesDensity || usesMasking;
    const cases = casesOf('caps').filter(
      (one) => isIsotropic(one) || !(own.isIsotropic || (usesDensity && this.#source.isIsotropic)),
    );
    let all = cases.map((testCase): Readings => {
      const visible = expectedDistribution('caps', testCase);
      const points = this.#numbers().map((u) => pointAt(testCase, capNormalAt(visible, ...u)));
      const shareOf = (point: Point) =>
        usesMasking ? smithG2(point, MASKINGS[0]) / smithG1(point.wi, point.alpha) : 1;
      const kept = isOfReflection ? points.filter(reflectsAbove) : points;
      return {
        case: testCase,
        points: kept.map((point) => ({ ...point, value: NaN, share: shareOf(point) })),
      };
    });
    all = await this.#read(
      usesDensity ? await this.#withDensity(all) : all,
      CALLS[name],
      isOfReflection ? 'wo' : 'wm',
    );

    const truthsFor = (masking: Masking): Formula[] => [
      (point) => TRUE_VALUES[name](point, masking),
      ...(usesDensity && !isDensitySound
        ? [(point: Point) => TRUE_VALUES[name]({ ...point, bias: 1 }, masking)]
        : []),
    ];
    const masking = MASKINGS.find((one) => truthsFor(one).some((truth) => agrees(all, truth)));
    const ofBrdf = earlier.find((result) => result.masking)?.masking;
    if (masking && usesMasking && masking !== (ofBrdf ?? masking))
      return { name, fault: `has ${masking} masking, where the BRDF's is ${ofBrdf}` };

    const truths = MASKINGS.flatMap(truthsFor);
    const faults = masking
      ? []
      : [describeError(all, truths, SUBJECTS[name]), describeIntegral(name, all, truths[0])];
    if (name === 'ggxEval' && !(await this.#isReciprocal(all)))
      faults.push(`${masking ? '' : 'it '}is not reciprocal`);
    return faults.length > 0
      ? { name, fault: faults.filter(Boolean).join('; ') }
      : { name, ...(usesMasking && { masking }) };
  }

  async #isReciprocal(forward: Readings[]): Promise<boolean> {
    const backward = await this.#read(forward, 'ggxEval(b, a, alpha)', 'wo');
    const ratios = backward.map((own, i) => ({
      ...own,
      points: own.points.map((point, at) => ({
        ...point,
        value: point.value / forward[i].points[at].value || 1,
      })),
    }));
    return agrees(ratios, () => 1);
  }

  /** Holds the density that comes with each sample against the one that the samples were tested by. */
  async testReturnedDensity(): Promise<LobeResult> {
    const { entry: name, isIsotropic: takesOneWidth, returnsReflection } = this.#source;
    const cases = casesOf('caps').filter((one) => isIsotropic(one) || !takesOneWidth);
    const inputs = cases.flatMap((one) =>
      this.#numbers().map((u) => ({ a: incidentDirection(one), b: [...u, 0] as Vector, alpha: one.alpha })),
    );
    const drawn = await this.#run('vec4(sampleWithDensity(b.xy, a, alpha).xyz, 0.0)', inputs);
    const densities = await this.#run('vec4(sampleWithDensity(b.xy, a, alpha).w, 0.0, 0.0, 0.0)', inputs);
    const all = await this.#withDensity(
      cases.map((testCase, i) => {
        const points = Array.from({ length: SIDE * SIDE }, (_, j) => {
          const at = 4 * (i * SIDE * SIDE + j);
          return { ...pointAt(testCase, drawn.subarray(at, at + 3)), value: densities[at], share: 1 };
        });
        return { case: testCase, points: points.filter((point) => point.wm[2] > 0 && reflectsAbove(point)) };
      }),
    );
    const overReflections: Formula = (point) => TRUE_VALUES.ggxPdf(point, MASKINGS[0]);
    const truths = [
      overReflections,
      ...(returnsReflection ? [] : [(point: Point) => point.bias * visiblePdf(point)]),
    ];
    if (truths.some((truth) => agrees(all, truth))) return { name };
    return { name, fault: `returns a density that ${describeError(all, truths, SUBJECTS.ggxPdf)}` };
  }
}

/** Translates the lobe's functions too. Throws a SamplerError. */
export function withLobe(sampler: CustomSampler, { source, implied }: Probed): CustomSource {
  const whole = translateSampler(sampler, LOBE_FUNCTIONS);
  return {
    ...whole,
    glsl: implied + whole.glsl,
    statesDensity: source.statesDensity,
    density: source.density,
  };
}

/** `source` is from `withLobe`. `isDensitySound` says whether the samples follow the density that they claim. */
export async function checkLobe(
  device: Device,
  sampler: CustomSampler,
  source: CustomSource,
  { seed, isDensitySound }: { seed: number; isDensitySound: boolean },
): Promise<LobeResult[]> {
  const check = new LobeCheck(device, sampler, source, seed);
  const results = source.returnsDensity && isDensitySound ? [await check.testReturnedDensity()] : [];
  for (const own of source.lobe) results.push(await check.test(own, results, isDensitySound));
  return results;
}

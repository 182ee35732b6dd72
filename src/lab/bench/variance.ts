import { deriveSeed } from '../../core/random.ts';
import { samplerProgram } from '../../render/sampler-program.ts';
import { samplerLabel, samplerName } from '../../core/samplers.ts';
import type { Ratio } from '../paired-timing.ts';
import type { Interval } from '../statistics/signed-rank.ts';
import { mean, sum } from '../statistics/summary.ts';
import type { Bench, Experiment } from './experiment.ts';

const ALPHAS = [0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1];
const INCIDENCE = 60;

/** Each pixel is an independent replicate. Thousands of them make the mean of their results normal. */
const SIDE = 64;
const SAMPLES = 128;
const NORMAL_95 = 1.96;
/** Chance parts two right estimates by this many standard errors less than once in a million. */
const BIAS_ERRORS = 5;

export interface VarianceCurve {
  sampler: string;
  label: string;
  /** The integral, which every sampler must agree on. */
  albedo: Interval[];
  /** Of one sample's weight. */
  variance: Interval[];
}

export interface VarianceResult {
  /** Degrees from the normal. */
  incidence: number;
  /** For each sampler at each roughness. */
  samples: number;
  alphas: number[];
  curves: VarianceCurve[];
  /** Each other sampler's variance over that of caps: the geometric mean across roughness. */
  overCaps: (Ratio & { sampler: string; label: string; isBiased: boolean })[];
}

function meanInterval(values: number[]): Interval {
  const estimate = mean(values);
  const variance = sum(values.map((value) => (value - estimate) ** 2)) / (values.length - 1);
  const margin = NORMAL_95 * Math.sqrt(variance / values.length);
  return { estimate, low: estimate - margin, high: estimate + margin };
}

/** The estimates are independent and precise, so their relative margins add in quadrature. */
function meanRatio(above: Interval[], below: Interval[]): Ratio {
  const ratio = Math.exp(mean(above.map(({ estimate }, i) => Math.log(estimate / below[i].estimate))));
  const margins = [...above, ...below].map(({ estimate, high }) => high / estimate - 1);
  const factor = Math.exp(Math.hypot(...margins) / above.length);
  return { ratio, low: ratio / factor, high: ratio * factor };
}

function agree(first: Interval[], second: Interval[]): boolean {
  const standardError = ({ estimate, high }: Interval) => (high - estimate) / NORMAL_95;
  return first.every(
    (a, i) =>
      Math.abs(a.estimate - second[i].estimate) <
      BIAS_ERRORS * Math.hypot(standardError(a), standardError(second[i])),
  );
}

/** The variance of every sampler's estimate of one integral: see glsl/passes/bench-variance.glsl. */
export async function* variance({ device, samplers }: Bench): Experiment<VarianceResult> {
  const theta = (INCIDENCE * Math.PI) / 180;
  const uWi = [Math.sin(theta), 0, Math.cos(theta)];
  const target = device.createTarget(SIDE, SIDE);
  const curves: VarianceCurve[] = [];
  let draws = 0;
  try {
    for (const sampler of samplers) {
      const program = await samplerProgram(device, 'passes/bench-variance.glsl', sampler, {
        defines: { SAMPLES },
      });
      const curve: VarianceCurve = {
        sampler: samplerName(sampler),
        label: samplerLabel(sampler),
        albedo: [],
        variance: [],
      };
      for (const uAlpha of ALPHAS) {
        device.draw(program, { uWi, uAlpha, uSeed: deriveSeed(0, draws++) }, target);
        await device.idle();
        const moments = [...target.readFloats()];
        curve.albedo.push(meanInterval(moments.filter((_, i) => i % 4 === 0)));
        curve.variance.push(meanInterval(moments.filter((_, i) => i % 4 === 1)));
        yield draws / (samplers.length * ALPHAS.length);
      }
      curves.push(curve);
    }
  } finally {
    target.dispose();
  }
  const caps = curves[samplers.indexOf('caps')];
  const overCaps = curves
    .filter((curve) => curve !== caps)
    .map((curve) => ({
      sampler: curve.sampler,
      label: curve.label,
      ...meanRatio(curve.variance, caps.variance),
      isBiased: !agree(curve.albedo, caps.albedo),
    }));
  return { incidence: INCIDENCE, samples: SIDE * SIDE * SAMPLES, alphas: ALPHAS, curves, overCaps };
}

// A quick look at what a user's sampler draws, which the tracer must know before it can weigh the samples.
import { mat3 } from 'gl-matrix';
import type { CustomSampler } from '../../core/samplers.ts';
import type { Device } from '../../gpu/device.ts';
import { SamplerError, type CustomSource } from '../../sampler/custom-source.ts';
import { translateSampler } from '../../sampler/index.ts';
import { assertLoopsEnd, customProgram } from '../sampler-shader.ts';
import { DensityPass } from './density-pass.ts';
import { negligibleShare } from './gaps.ts';
import { BINS, REFLECTING, REFRACTING, type Incidence, type Zone } from './grid.ts';
import { histogramOf, type Histogram } from './histogram.ts';

/** Each incidence gets SIDE² samples: eight for each bin of a zone, on average. */
const SIDE = 128;

/** So few pixels are done in a moment, even if each takes all the rounds that a loop may have. */
const LOOP_SIDE = 16;

/**
 * A candidate density replaces the best so far only below this share of its misfit, so near ties go to the visible
 * normals', which come first. A chosen margin: at 1 noise would settle ties, and far lower a close density would be missed.
 */
const DISTINCTLY_BETTER = 0.97;

const ALPHAS: Incidence['alpha'][] = [
  [0.05, 0.05],
  [0.2, 0.2],
  [0.5, 0.5],
  [1, 1],
  [0.8, 0.15],
];

/** Angles are in radians, and the azimuths go round by the golden angle. */
const INCIDENCES = [0, 0.7, 1.2, 1.5].flatMap((polar, row) =>
  ALPHAS.map((alpha, column): Incidence => {
    const azimuth = 2.4 * (row * ALPHAS.length + column);
    const radius = Math.sin(polar);
    return { alpha, wi: [radius * Math.cos(azimuth), radius * Math.sin(azimuth), Math.cos(polar)] };
  }),
);

/** A bin that expects so many normals is empty by chance once in 3,000 times, and such bins never add up to `total`. */
const EMPTY = { bin: 8, total: 100 };

/** A sampler that leaves out this share of what reflection needs is wrong, and its pictures should show it. */
const BROKEN = 0.01;

/** A density need not be zero where a renderer never asks for it, so empty bins count as well as its gaps. */
function leavesOut({ observed, expected, variance, gaps }: Histogram, zone: Zone, share: number): boolean {
  let undrawn = 0;
  for (let bin = zone * BINS; bin < (zone + 1) * BINS; bin++) {
    if (observed[bin] === 0 && expected[bin] - Math.sqrt(variance[bin]) > EMPTY.bin) undrawn += expected[bin];
  }
  return undrawn > EMPTY.total || gaps[zone].missing + gaps[zone].invalid > share;
}

export interface Probed {
  source: CustomSource;
  /** It leaves out normals that refraction needs, and only those. */
  reflectsOnly: boolean;
  /** The macros of `glsl/bsdf/user-sampler.glsl` that give it a density which it only implies. */
  implied: string;
}

function servesReflectionAlone(histograms: Histogram[]): boolean {
  return (
    !histograms.some((histogram) => leavesOut(histogram, REFLECTING, BROKEN)) &&
    histograms.some((histogram) => leavesOut(histogram, REFRACTING, negligibleShare(SIDE * SIDE)))
  );
}

/** The triangular distance between samples and density, where reflection needs them. */
function misfitOf(histograms: Histogram[]): number {
  let total = 0;
  for (const { observed, expected } of histograms)
    for (let bin = 0; bin < BINS; bin++)
      total += (observed[bin] - expected[bin]) ** 2 / (observed[bin] + expected[bin]) || 0;
  return total;
}

function implying(source: CustomSource, density: string | undefined, ...macros: string[]) {
  const implied = ['STATES_DENSITY', ...macros].map((macro) => `#define ${macro}\n`).join('');
  return { source: { ...source, glsl: implied + source.glsl, statesDensity: true, density }, implied };
}

/** The densities that a text without `normalPdf` may mean, the visible normals' first. */
async function impliedDensities(device: Device, sampler: CustomSampler, source: CustomSource) {
  const densities = [implying(source, undefined, 'IMPLIES_VISIBLE')];
  if (
    source.lobe.some(({ name, isIsotropic }) => name === 'ggxPdf' && (source.isIsotropic || !isIsotropic))
  ) {
    try {
      const density = implying(translateSampler(sampler, ['ggxPdf']), 'ggxPdf', 'IMPLIES_GGX_PDF');
      await drawNormals(device, sampler, density.source, LOOP_SIDE);
      densities.push(density);
    } catch (error) {
      // A picture does not need it, and `check` reports it.
      if (!(error instanceof SamplerError)) throw error;
    }
  }
  const measures = !source.returnsDensity ? [] : source.returnsReflection ? [1] : [0, 1];
  for (const measure of measures)
    for (const shape of [0, 1])
      densities.push(
        implying(
          source,
          source.entry,
          'IMPLIES_RETURNED',
          `PDF_IS_OVER_REFLECTIONS ${measure}`,
          `PDF_IS_PLAIN_NDF ${shape}`,
        ),
      );
  return densities;
}

async function drawNormals(device: Device, sampler: CustomSampler, source: CustomSource, side: number) {
  const program = await customProgram(device, 'passes/check.glsl', sampler, source);
  const target = device.createTarget(side, side);
  try {
    return INCIDENCES.filter(({ alpha }) => !source.isIsotropic || alpha[0] === alpha[1]).map(
      (incidence, index) => {
        const uStream = [0, index];
        target.clear();
        device.draw(
          program,
          { uWi: incidence.wi, uAlpha: incidence.alpha, uFrame: mat3.create(), uStream },
          target,
        );
        const normals = target.readFloats();
        assertLoopsEnd(sampler, normals);
        return { incidence, uStream, normals };
      },
    );
  } finally {
    target.dispose();
  }
}

/** Rejects with a SamplerError if a loop does not end. */
export async function probeSampler(
  device: Device,
  sampler: CustomSampler,
  source: CustomSource,
): Promise<Probed> {
  if (source.hasLoops) await drawNormals(device, sampler, source, LOOP_SIDE);
  const plain = { source, reflectsOnly: false, implied: '' };
  const candidates = source.statesDensity ? [plain] : await impliedDensities(device, sampler, source);
  if (candidates.length === 1 && !source.statesDensity && !source.returnsReflection) return plain;

  const draws = await drawNormals(device, sampler, source, SIDE);
  let best: (Probed & { misfit: number }) | undefined;
  for (const candidate of candidates) {
    const pass = await DensityPass.create(device, candidate.source, SIDE);
    const histograms = [];
    try {
      for (const { incidence, uStream, normals } of draws)
        histograms.push(histogramOf(normals, await pass.points(incidence, uStream), incidence));
    } finally {
      pass.dispose();
    }
    const misfit = misfitOf(histograms);
    if (!best || misfit < DISTINCTLY_BETTER * best.misfit)
      best = { ...candidate, misfit, reflectsOnly: servesReflectionAlone(histograms) };
  }
  return best!.source.density || best!.reflectsOnly ? best! : plain;
}

import type { CustomSampler } from '../../core/samplers.ts';
import type { Device } from '../../gpu/device.ts';
import { samplerProgram } from '../sampler-shader.ts';
import { DensityPass } from './density-pass.ts';
import { negligibleShare } from './gaps.ts';
import { BINS, REFLECTING, REFRACTING, type Incidence, type Zone } from './grid.ts';
import { histogramOf, type Histogram } from './histogram.ts';

const SIDE = 128;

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

/** A density need not be zero where a renderer never asks for it, so the samples have a say too. */
function leavesOut({ observed, expected, variance, gaps }: Histogram, zone: Zone, share: number): boolean {
  let undrawn = 0;
  for (let bin = zone * BINS; bin < (zone + 1) * BINS; bin++) {
    if (observed[bin] === 0 && expected[bin] - Math.sqrt(variance[bin]) > EMPTY.bin) undrawn += expected[bin];
  }
  return undrawn > EMPTY.total || gaps[zone].missing + gaps[zone].invalid > share;
}

/** Whether a sampler with a stated density leaves out normals that refraction needs, and only those. */
export async function probeReflectionAlone(device: Device, sampler: CustomSampler): Promise<boolean> {
  const program = await samplerProgram(device, 'passes/check.glsl', sampler);
  const density = await DensityPass.create(device, sampler, SIDE);
  const target = device.createTarget(SIDE, SIDE);
  try {
    let lacksRefraction = false;
    for (const [index, incidence] of INCIDENCES.entries()) {
      const uStream = [0, index];
      target.clear();
      device.draw(program, { uWi: incidence.wi, uAlpha: incidence.alpha, uStream }, target);
      const points = await density.points(incidence, uStream);
      const histogram = histogramOf(target.readFloats(), points, incidence);
      if (leavesOut(histogram, REFLECTING, BROKEN)) return false;
      lacksRefraction ||= leavesOut(histogram, REFRACTING, negligibleShare(SIDE * SIDE));
    }
    return lacksRefraction;
  } finally {
    density.dispose();
    target.dispose();
  }
}

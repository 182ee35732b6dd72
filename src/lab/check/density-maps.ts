import { MAGNITUDE_RAMP, paint, SIGNED_RAMP, type Ramp } from '../../core/colors.ts';
import type { ByteImage } from '../../core/image.ts';
import type { Legend } from '../compare/difference.ts';
import type { Alpha } from './cases.ts';
import { hemisphereDensity, type Distribution } from './distribution.ts';

/** The hemisphere from above, cut into rings of equal angle and into wedges. */
const RINGS = 24;
const WEDGES = 48;

/** A cell's density is integrated over a Fibonacci lattice, whose points share no row or column. */
const LATTICE = { points: 144, stride: 89 };

/** Noise alone stays within about 3.5 standard deviations in this many cells. */
const RESIDUAL_RANGE = 6;

export const MAP_EXPLANATION =
  'Normals stretched onto the unit hemisphere and seen from above: the pole in the middle, the horizon at the rim, the tangent to the right. The residual is observed minus expected.';

export const STATED_MAP_EXPLANATION = `${MAP_EXPLANATION} Normals that the sampler need not serve are left out.`;

export interface DensityMap {
  title: string;
  /** Transparent outside the disk. */
  image: ByteImage;
  legend: Legend;
}

type Filter = (x: number, y: number, z: number) => boolean;

function cellAt(polar: number, x: number, y: number): number {
  const ring = Math.min(Math.floor((polar / (Math.PI / 2)) * RINGS), RINGS - 1);
  return ring * WEDGES + (Math.floor((1 + Math.atan2(y, x) / (2 * Math.PI)) * WEDGES) % WEDGES);
}

const ringCosine = (ring: number) => Math.cos(((ring / RINGS) * Math.PI) / 2);

function solidAngle(cell: number): number {
  const ring = Math.floor(cell / WEDGES);
  return ((ringCosine(ring) - ringCosine(ring + 1)) * 2 * Math.PI) / WEDGES;
}

function meanDensity(distribution: Distribution, cell: number): number {
  const { points, stride } = LATTICE;
  const ring = Math.floor(cell / WEDGES);
  const [top, bottom] = [ringCosine(ring), ringCosine(ring + 1)];
  let total = 0;
  for (let point = 0; point < points; point++) {
    const z = top + ((bottom - top) * (point + 0.5)) / points;
    const phi = (2 * Math.PI * ((cell % WEDGES) + (((point * stride) % points) + 0.5) / points)) / WEDGES;
    const radius = Math.sqrt(1 - z * z);
    total += hemisphereDensity(distribution, radius * Math.cos(phi), radius * Math.sin(phi), z);
  }
  return total / points;
}

/** Adds up the fourth float of each normal. */
function sumCells(normals: Float32Array, alpha: Alpha, isShown: Filter = () => true): Float64Array {
  const sums = new Float64Array(RINGS * WEDGES);
  for (let at = 0; at < normals.length; at += 4) {
    const [x, y, weight] = [normals[at] / alpha[0], normals[at + 1] / alpha[1], normals[at + 3]];
    const cosine = normals[at + 2] / Math.hypot(x, y, normals[at + 2]);
    if (
      cosine >= 0 &&
      weight > 0 &&
      weight < Infinity &&
      isShown(normals[at], normals[at + 1], normals[at + 2])
    )
      sums[cellAt(Math.acos(cosine), x, y)] += weight;
  }
  return sums;
}

function paintDisk(size: number, ramp: Ramp, positions: Float64Array): ByteImage {
  const data = new Uint8Array(4 * size * size);
  for (let pixel = 0; pixel < size * size; pixel++) {
    const x = (2 * ((pixel % size) + 0.5)) / size - 1;
    const y = 1 - (2 * (Math.floor(pixel / size) + 0.5)) / size;
    const radius = Math.hypot(x, y);
    if (radius < 1) paint(data, 4 * pixel, ramp, positions[cellAt((radius * Math.PI) / 2, x, y)]);
  }
  return { width: size, height: size, data };
}

/** Observed density, expected density and their residuals. These are for the eye; no verdict rests on them. */
export function densityMaps(normals: Float32Array, distribution: Distribution, size: number): DensityMap[] {
  const counts = sumCells(normals, distribution.alpha);
  const expected = counts.map((_, cell) => meanDensity(distribution, cell));
  return mapsOf(counts, normals.length / 4, expected, size);
}

/** The same for a stated density, of which `points` are normals and their masses. */
export function statedDensityMaps(
  normals: Float32Array,
  points: Float32Array,
  alpha: Alpha,
  isServed: Filter,
  size: number,
): DensityMap[] {
  const expected = sumCells(points, alpha, isServed).map((mass, cell) => mass / solidAngle(cell));
  return mapsOf(sumCells(normals, alpha, isServed), normals.length / 4, expected, size);
}

function mapsOf(counts: Float64Array, samples: number, expected: Float64Array, size: number): DensityMap[] {
  const observed = counts.map((count, cell) => count / samples / solidAngle(cell));
  const residuals = counts.map((count, cell) => {
    const mean = expected[cell] * solidAngle(cell) * samples;
    return 0.5 + (count - mean) / Math.sqrt(Math.max(mean, 1)) / (2 * RESIDUAL_RANGE);
  });
  // A quarter of headroom lets an excess show at the peak.
  const peak = Number((1.25 * Math.max(...expected)).toPrecision(2)) || 1;
  const densityMap = (title: string, densities: Float64Array) => {
    const positions = densities.map((density) => density / peak);
    const legend = { ramp: MAGNITUDE_RAMP, low: 0, high: peak, unit: 'per steradian' };
    return { title, image: paintDisk(size, MAGNITUDE_RAMP, positions), legend };
  };
  return [
    densityMap('Observed', observed),
    densityMap('Expected', expected),
    {
      title: 'Residual',
      image: paintDisk(size, SIGNED_RAMP, residuals),
      legend: { ramp: SIGNED_RAMP, low: -RESIDUAL_RANGE, high: RESIDUAL_RANGE, unit: 'standard deviations' },
    },
  ];
}

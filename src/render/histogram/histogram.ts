import { findGaps, type Gaps } from './gaps.ts';
import {
  BINS,
  gridBinFinder,
  REFLECTING,
  REFRACTING,
  RINGS,
  WEDGES,
  zoneOf,
  type Incidence,
} from './grid.ts';

/** A sampler's normals beside its density. Each array holds the bins of one zone and then of the other, in counts. */
export interface Histogram {
  samples: number;
  /** NaN, infinite or of no length. */
  nonFinite: number;
  belowSurface: number;
  /** Above the surface, but facing away from the viewer. */
  hidden: number;
  observed: Float64Array;
  expected: Float64Array;
  /** Of the quadrature's error in `expected`. */
  variance: Float64Array;
  /** What the density expects of the normals that send no light to the viewer. */
  expectedHidden: number;
  expectedBelow: number;
  gaps: Gaps[];
}

const usable = (mass: number) => (mass > 0 && mass < Infinity ? mass : 0);

function countNormals(normals: Float32Array, incidence: Incidence) {
  const binOf = gridBinFinder(incidence);
  const observed = new Float64Array(2 * BINS);
  let [nonFinite, belowSurface, hidden] = [0, 0, 0];
  for (let at = 0; at < normals.length; at += 4) {
    const [x, y, z] = [normals[at], normals[at + 1], normals[at + 2]];
    const zone = zoneOf(incidence.wi, x, y, z);
    if (!usable(x * x + y * y + z * z)) nonFinite++;
    else if (zone !== undefined) observed[zone * BINS + binOf(x, y, z)]++;
    else if (z < 0) belowSurface++;
    else hidden++;
  }
  return { observed, nonFinite, belowSurface, hidden };
}

function integrate(points: Float32Array, side: number, samples: number) {
  const [expected, variance] = [new Float64Array(2 * BINS), new Float64Array(2 * BINS)];
  let [expectedHidden, expectedBelow] = [0, 0];
  /** Adds a point to its bin, and returns what it adds to the reflecting zone, or minus what it adds to the other. */
  const add = (at: number, bin: number): number => {
    const count = samples * usable(points[at]);
    expectedBelow += samples * usable(points[at + 1]);
    if (!(points[at + 2] > 0)) {
      expectedHidden += count;
      return 0;
    }
    const reflects = points[at + 3] > 0;
    expected[(reflects ? REFLECTING : REFRACTING) * BINS + bin] += count;
    return reflects ? count : -count;
  };
  for (let y = 0; y < side; y += 2) {
    const wedge = Math.floor((y * WEDGES) / side);
    for (let x = 0; x < side; x++) {
      const bin = Math.floor((x * RINGS) / side) * WEDGES + wedge;
      const a = add(4 * (y * side + x), bin);
      const b = add(4 * ((y + 1) * side + x), bin);
      // For two independent points of one stratum, this is an unbiased estimate of their sum's variance.
      variance[REFLECTING * BINS + bin] += (Math.max(a, 0) - Math.max(b, 0)) ** 2;
      variance[REFRACTING * BINS + bin] += (Math.min(a, 0) - Math.min(b, 0)) ** 2;
    }
  }
  return { expected, variance, expectedHidden, expectedBelow };
}

/** From the output of `passes/check.glsl` and of `passes/check-density.glsl`, whose side is a multiple of 64. */
export function histogramOf(normals: Float32Array, points: Float32Array, incidence: Incidence): Histogram {
  const [samples, side] = [normals.length / 4, Math.sqrt(points.length / 4)];
  return {
    samples,
    ...countNormals(normals, incidence),
    ...integrate(points, side, samples),
    gaps: findGaps(points, side),
  };
}

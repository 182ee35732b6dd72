// Fits beacons to the segments that carried light, by expectation maximisation. Where along a segment its beacon
// lies is unknown too, so beacons settle where segments cross, as in Rath et al. 2023, "Focal Path Guiding".
import { vec3 } from 'gl-matrix';
import { BEACON_COUNT } from '../../accel/layout.ts';
import { quantile } from '../../core/quantile.ts';
import { AT, packBeacons, sizeOf, type Beacon } from './beacon.ts';

const ITERATIONS = 12;

/** Fewer segments than this tell nothing. */
const LEAST_SEGMENTS = 64;

/** No segment counts for more than this share of all the light, or one lucky path would draw a beacon to it. */
const MOST_SHARE = 0.005;

/** Of the room: a new beacon's width, and the least that any has. */
const WIDTH = { first: 0.15, least: 0.002 };

/** A beacon that explains less of the light than this starts again elsewhere. */
const LEAST_USE = 0.01;

export interface Segment {
  start: number[];
  direction: number[];
  /** Beyond 1e29 for one that reaches the sky. */
  length: number;
  normal: number[];
  light: number;
}

/** What a beacon has been credited with in one iteration. Moments are about its centre. */
class Tally {
  light = 0;
  /** The light that it would have got by its pull alone. */
  expected = 0;
  weight = 0;
  readonly offset = new Float64Array(3);
  readonly moments = new Float64Array(9);
}

/** Improves on `beacons`, and adds those that are lacking. */
export function fitBeacons(beacons: Beacon[], found: Segment[], random: () => number): Beacon[] {
  if (found.length < LEAST_SEGMENTS) return beacons;
  const most = MOST_SHARE * found.reduce((sum, { light }) => sum + light, 0);
  const segments = found.map((segment) => ({ ...segment, light: Math.min(segment.light, most) }));
  const total = segments.reduce((sum, { light }) => sum + light, 0);
  const room = roomSize(segments);
  if (!(room > 0)) return beacons;

  let fitted = withNewBeacons(beacons, segments, room, random);
  for (let iteration = 1; iteration <= ITERATIONS; iteration++) {
    const tallies = tally(fitted, segments);
    const least = iteration < ITERATIONS ? 0 : LEAST_USE * total;
    fitted = fitted.flatMap((beacon, at) =>
      tallies[at].light > least ? moved(beacon, tallies[at], room) : [],
    );
  }
  return fitted;
}

/** Twice the median distance from the middle of the segments' starts. */
function roomSize(segments: Segment[]): number {
  const median = (of: (segment: Segment) => number) => quantile(segments.map(of), 0.5)!;
  const middle = [0, 1, 2].map((axis) => median(({ start }) => start[axis]));
  return 2 * median(({ start }) => vec3.distance(start, middle));
}

/** Each starts at the end of a segment that is bright, and far from the others, as in k-means++. */
function withNewBeacons(
  beacons: Beacon[],
  segments: Segment[],
  room: number,
  random: () => number,
): Beacon[] {
  const ends = segments.map((own) =>
    vec3.scaleAndAdd([], own.start, own.direction, Math.min(own.length, room)),
  );
  const variance = (WIDTH.first * room) ** 2;
  const all = [...beacons];
  while (all.length < BEACON_COUNT) {
    const odds = ends.map(
      (end, at) =>
        segments[at].light * Math.min(room, ...all.map(({ center }) => vec3.distance(center, end))),
    );
    let left = random() * odds.reduce((sum, own) => sum + own);
    const center = [...(ends.find((_, at) => (left -= odds[at]) <= 0) ?? ends[0])];
    all.push({
      center,
      covariance: [variance, 0, 0, 0, variance, 0, 0, 0, variance],
      strength: room ** 2 / 8,
    });
  }
  return all;
}

/** Shares each segment out among the cosine and the beacons. Written without vectors, since a picture waits for it. */
function tally(beacons: Beacon[], segments: Segment[]): Tally[] {
  const packed = packBeacons(beacons);
  const tallies = beacons.map(() => new Tally());
  const views = beacons.map(() => ({
    pull: 0,
    density: 0,
    tail: 0,
    variance: 0,
    nearest: new Float64Array(3),
  }));
  for (const { start, direction, normal, light } of segments) {
    const [dx, dy, dz] = direction;
    let [pulls, densities] = [1, Math.max(vec3.dot(direction, normal), 1e-6) / Math.PI];
    for (let index = 0; index < views.length; index++) {
      const view = views[index];
      const at = AT.stride * index;
      const x = packed[at + AT.center] - start[0];
      const y = packed[at + AT.center + 1] - start[1];
      const z = packed[at + AT.center + 2] - start[2];
      const size = packed[at + AT.size];
      const spread = x * x + y * y + z * z + size * size;
      const height = Math.max(x * normal[0] + y * normal[1] + z * normal[2] + 0.25 * size, 0);
      pulls += view.pull = (packed[at + AT.strength] * height) / (spread * Math.sqrt(spread));

      // The way to the centre, and the segment's direction, where the blob is round.
      const cx = packed[at] * x;
      const cy = packed[at + 1] * x + packed[at + 5] * y;
      const cz = packed[at + 2] * x + packed[at + 6] * y + packed[at + 10] * z;
      const sx = packed[at] * dx;
      const sy = packed[at + 1] * dx + packed[at + 5] * dy;
      const sz = packed[at + 2] * dx + packed[at + 6] * dy + packed[at + 10] * dz;
      const kappa = cx * cx + cy * cy + cz * cz;
      const along = cx * sx + cy * sy + cz * sz;
      view.variance = 1 / (sx * sx + sy * sy + sz * sz);
      view.tail = 1 / (1 + kappa - along * Math.sqrt(kappa * view.variance));
      const jacobian = packed[at + AT.determinant] * view.variance * Math.sqrt(view.variance);
      densities += view.density =
        (view.pull * (1 + 2 * kappa) * view.tail * view.tail * jacobian) / (4 * Math.PI);

      const distance = Math.max(along * view.variance, 0);
      view.nearest[0] = distance * dx - x;
      view.nearest[1] = distance * dy - y;
      view.nearest[2] = distance * dz - z;
    }
    for (let index = 0; index < views.length; index++) {
      const { pull, density, tail, variance, nearest } = views[index];
      const own = tallies[index];
      const share = (light * density) / densities;
      const weight = 2 * tail * share; // Student's t discounts what lies far out.
      own.light += share;
      own.expected += (light * pull) / pulls;
      own.weight += weight;
      for (let i = 0; i < 3; i++) {
        own.offset[i] += weight * nearest[i];
        for (let j = 0; j < 3; j++)
          own.moments[3 * i + j] +=
            weight * nearest[i] * nearest[j] + share * variance * direction[i] * direction[j];
      }
    }
  }
  return tallies;
}

function moved(beacon: Beacon, { light, expected, weight, offset, moments }: Tally, room: number): Beacon {
  const shift = offset.map((own) => own / weight);
  // A blob that is too thin for its length would be lost to the shader's rounding.
  const least = (WIDTH.least * Math.max(room, 4 * sizeOf(beacon))) ** 2;
  return {
    center: beacon.center.map((own, axis) => own + shift[axis]),
    covariance: [...moments].map(
      (own, at) => own / weight - shift[at % 3] * shift[Math.floor(at / 3)] + (at % 4 === 0 ? least : 0),
    ),
    strength: (beacon.strength * light) / expected,
  };
}

import { vec3 } from 'gl-matrix';
import { beforeAll, describe, expect, test } from 'vitest';
import { cross, moved, semiAxes, times, unit } from '../../src/lab/explain/geometry.ts';
import { incident, useProbes } from './support.js';

const probe = useProbes();

/** GLSL ES promises little of its sine. This is under half a pixel in any figure. */
const ROUNDING = 2e-3;
const PICKED_DOT = 16 * 5 + 3;

const everySample = ({ picked, dots, lines }) => [picked, ...dots, ...lines.flat()];
const worst = (samples, error) => Math.max(...samples.map(error));

/** How many of `points`, in the unit square, fall in each of 4 × 4 equal cells. */
function cellCounts(points) {
  const counts = new Array(16).fill(0);
  for (const [x, y] of points) counts[Math.floor(4 * x) + 4 * Math.floor(4 * y)]++;
  return counts;
}
const turnsOf = (x, y) => (Math.atan2(y, x) / (2 * Math.PI) + 1) % 1;
const EVEN = new Array(16).fill(16);

describe.each([
  [0, [1, 1]],
  [70, [0.5, 0.5]],
  [50, [0.05, 1]],
  [89, [0.8, 0.2]],
])('at %d° with α = %j', (theta, alpha) => {
  const wi = incident(theta);
  let v, heitz, caps, gap;
  beforeAll(async () => {
    ({ v, heitz, caps, gap } = JSON.parse(
      await probe('explain', 'explain', wi, alpha, [3.5 / 16, 5.5 / 16]),
    ));
  });

  test('cap directions lie on the cap, evenly, and mirror v about h', () => {
    const samples = everySample(caps);
    expect(worst(samples, ({ drawn }) => Math.abs(vec3.length(drawn) - 1))).toBeLessThan(ROUNDING);
    expect(worst(samples, ({ drawn }) => -v[2] - drawn[2])).toBeLessThan(0);
    expect(worst(caps.dots, ({ drawn, h }) => Math.abs(vec3.dot(h, moved(drawn, v, -1))))).toBeLessThan(
      ROUNDING,
    );
    const flattened = caps.dots.map(({ drawn: [x, y, z] }) => [turnsOf(x, y), (1 - z) / (1 + v[2])]);
    expect(cellCounts(flattened)).toEqual(EVEN);
  });

  test('cross-section points lie inside the silhouette, evenly', () => {
    const e1 = theta ? unit([-v[1], v[0], 0]) : [1, 0, 0];
    const onPlane = ({ drawn }) => [e1, cross(v, e1), v].map((axis) => vec3.dot(drawn, axis));
    const points = everySample(heitz).map(onPlane);
    expect(worst(points, ([, , depth]) => Math.abs(depth))).toBeLessThan(ROUNDING);
    expect(worst(points, ([p, q]) => Math.hypot(p, q < 0 ? q / v[2] : q))).toBeLessThan(1 + ROUNDING);

    // Each chord, from the ellipse to the circle, spread back over the disk's.
    const flattened = heitz.dots.map(onPlane).map(([p, q]) => {
      const half = Math.sqrt(1 - p * p);
      const onDisk = (2 * (q + v[2] * half)) / (1 + v[2]) - half;
      return [turnsOf(p, onDisk), p * p + onDisk * onDisk];
    });
    expect(cellCounts(flattened)).toEqual(EVEN);
  });

  test('normals face wi, and are those of the ellipsoid where their dots are drawn', () => {
    const samples = [heitz, caps].flatMap(everySample);
    expect(worst(samples, ({ wm }) => Math.max(-vec3.dot(wm, wi), -wm[2]))).toBeLessThan(ROUNDING);
    const axes = semiAxes(alpha);
    const gradient = (point) => unit(point.map((part, axis) => part / axes[axis] ** 2));
    expect(worst(samples, ({ h, wm }) => vec3.distance(gradient(times(h, axes)), wm))).toBeLessThan(ROUNDING);
  });

  test('one u gives two normals, but the histograms agree', () => {
    for (const { picked, dots, tilts } of [heitz, caps]) {
      expect(picked).toEqual(dots[PICKED_DOT]);
      for (const shares of tilts) expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(1, 9);
    }
    // From straight above, the two mappings are one.
    expect(vec3.distance(heitz.picked.h, caps.picked.h) > 0.05).toBe(theta > 0);
    expect(gap).toBeLessThan(0.005);
  });
});

import { beforeAll, describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.ts';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { RIVALS } from '../../src/lab/bench/catalog.ts';
import { CPU_LOOPS, Lane } from '../../src/lab/bench/cpu-samplers.ts';
import { glass, gold, incident, useProbes } from './support.js';

const probe = useProbes();

const minus = (a, b) => a.map((value, axis) => value - b[axis]);

describe.each(RIVALS)('the timed loop of %s', (sampler) => {
  const random = seededRandom(1);
  const lanes = [0, 20, 60, 89].flatMap((theta) =>
    [
      [0.05, 0.05],
      [0.2, 0.7],
      [1, 1],
    ].map((alpha) => ({ u: [random(), random()], wi: incident(theta), alpha })),
  );

  test.each([1, 8])('is the same in TypeScript as in the shader, over %i calls', async (calls) => {
    const sums = await probe('bench', 'loopSums', sampler, lanes, calls);
    for (const [at, { u, wi, alpha }] of lanes.entries()) {
      const lane = new Lane(u, wi, alpha);
      CPU_LOOPS[sampler](lane, calls);
      // GLSL ES promises little of sin and cos: Vulkan allows an error of 2⁻¹¹, which a narrow α magnifies.
      expect(Math.hypot(...minus(sums[at], [lane.sumX, lane.sumY, lane.sumZ]))).toBeLessThan(2e-3 * calls);
    }
  });

  test('adds a new unit vector to the output at every one of 64 calls', async () => {
    const sums = await probe('bench', 'passSums', sampler, 64, [0.5, 0.5], [0.3, 0.3]);
    const normals = sums
      .slice(1)
      .flatMap((row, call) => row.map((sum, lane) => minus(sum, sums[call][lane])));
    for (const normal of normals) expect(Math.hypot(...normal)).toBeCloseTo(1, 3);
    expect(new Set(normals.map((normal) => normal.map((value) => value.toFixed(3)).join())).size).toBe(256);
  });
});

test('each call has an incident direction of its own, at the incidence asked for', async () => {
  const echo = { name: 'echo', glsl: 'vec3 sampleVisibleHemisphere(vec2 u, vec3 v) { return v; }' };
  const sums = await probe('bench', 'passSums', echo, 64, [1, 1], [0.25, 0.25]);
  const directions = sums.slice(1).map(([sum], call) => minus(sum, sums[call][0]));
  for (const direction of directions) expect(direction[2]).toBeCloseTo(0.25, 4);
  expect(new Set(directions.map(([x, y]) => Math.atan2(y, x).toFixed(3))).size).toBe(64);
});

test("the worker's checksum is repeatable, and depends on the sampler, the seed and the last lane", async () => {
  const run = { sampler: 'caps', lanes: 100, seed: 1 };
  const changes = [{}, {}, { sampler: 'heitz' }, { seed: 2 }, { lanes: 101 }];
  const [first, ...others] = await probe(
    'bench',
    'workerChecksums',
    changes.map((change) => ({ ...run, ...change })),
  );
  expect(others[0]).toBe(first);
  expect(new Set(others.filter(Number.isFinite)).size).toBe(4);
});

test('extra calls leave every bit of the picture as it was', async () => {
  const scene = {
    environment: { color: [1, 0.8, 0.6] },
    materials: [gold([0.3, 0.3]), glass([0.2, 0.2])],
    objects: [-0.2, 0.2].map((x, material) => ({
      shape: 'sphere',
      center: [x, 0, 0],
      radius: 0.2,
      material,
    })),
  };
  const picture = (settings) => probe('render', 'renderSplit', scene, settings, [[4, 16]], 4);
  const plain = await picture({});
  expect(new Set(plain).size).toBeGreaterThan(100);
  for (const uCalls of [0, 40]) {
    const pass = { entry: 'passes/bench-trace.glsl', uniforms: { uCalls } };
    expect(await picture({ pass })).toEqual(plain);
  }
});

test('interrupted rounds are left out and made up for', async () => {
  const { result, spoiledRuns, progress } = await probe('bench', 'run', 'gpu', 3);
  expect(spoiledRuns).toBe(3);
  expect(result.milliseconds).toEqual({ heitz: Array(12).fill(10), caps: Array(12).fill(10) });
  expect(progress).toBe(1);
});

describe('variance', () => {
  let result, curves;
  beforeAll(async () => {
    ({ result } = await probe('bench', 'run', 'variance'));
    curves = Object.fromEntries(result.curves.map((curve) => [curve.sampler, curve]));
  });

  /** In standard errors. Four of them keep chance out of a few dozen comparisons. */
  const distance = (a, b) =>
    (1.96 * Math.abs(a.estimate - b.estimate)) / Math.hypot(a.high - a.estimate, b.high - b.estimate);

  test('all samplers estimate the same integral', () => {
    expect(Object.keys(curves)).toEqual(Object.keys(SAMPLERS));
    for (const { albedo } of result.curves) {
      for (const [at, value] of albedo.entries())
        expect(distance(value, curves.caps.albedo[at])).toBeLessThan(4);
    }
  });

  test('at α = 1 the integral has its closed form', () => {
    // There D = 1/π and G2 = 2·cosIn·cosOut / (cosIn + cosOut), whose integral is elementary.
    const cosine = Math.cos((result.incidence * Math.PI) / 180);
    const exact = 1 - cosine * Math.log(1 + 1 / cosine);
    expect(distance(curves.caps.albedo.at(-1), { estimate: exact, high: exact })).toBeLessThan(4);
  });

  test('the samplers of visible normals tie, bounded wins and ndf loses, at every roughness', () => {
    for (const [at, caps] of curves.caps.variance.entries()) {
      for (const name of ['heitz', 'heitz2017', 'slopes'])
        expect(distance(curves[name].variance[at], caps)).toBeLessThan(4);
      expect(curves.bounded.variance[at].high).toBeLessThan(caps.low);
      expect(curves.ndf.variance[at].low).toBeGreaterThan(caps.high);
    }
  });

  test('is the same on every run', async () => {
    expect((await probe('bench', 'run', 'variance')).result).toEqual(result);
  });
});

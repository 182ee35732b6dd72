import fc from 'fast-check';
import { mat4, quat, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { buildBvh } from '../../src/accel/bvh.ts';
import { packGeometry } from '../../src/accel/geometry.ts';
import { KIND, RECORD_WORDS, WORD, recordHeader, recordKind } from '../../src/accel/layout.ts';
import { seededRandom } from '../../src/core/random.ts';
import { childrenOf, depthOf, distanceTo, linkOf, walk } from './fixtures/records.js';

const RAYS = 12;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const near = (random, center, reach) =>
  center.map((value) => Math.fround(value + reach * (2 * random() - 1)));
const cluster = (random, center, spread, size) => {
  const middle = near(random, center, spread);
  return times(3, () => near(random, middle, size));
};

/** Each gives the three points of primitive `i`. */
const LAYOUTS = {
  scattered: (random) => cluster(random, [0, 0, 0], 10, 2),
  flat: (random, i) => cluster(random, [0, 0, 0], 10, 2).map(([x, y]) => [x, y, i % 7 ? 3 : -1]),
  degenerate: (random, i) => {
    const [a, b, c] = cluster(random, [0, 0, 0], 3, 2);
    return [
      [a, b, c],
      [a, a, c],
      [a, a, a],
    ][i % 3];
  },
  coincident: (_, i) => cluster(seededRandom(i % 2), [0, 0, 0], 1, 1),
  tiny: (random) => cluster(random, [0, 0, 0], 1e-5, 1e-6),
  distant: (random, i) => cluster(random, i % 5 ? [1e9, -3e9, 2e8] : [0, 0, 0], 1e7, 1e6),
  // The surface area heuristic peels these off a few at a time, which makes the deepest trees.
  'ever larger': (random, i) => cluster(random, [1.2 ** i, 0, 0], 0, 0.1 * 1.2 ** i),
};

/** `check` gets a generator and from 1 to `most` triples of points. A failure shrinks to the fewest. */
function forAll(layout, most, numRuns, check) {
  const property = fc.property(fc.noShrink(fc.nat()), fc.integer({ min: 1, max: most }), (seed, count) => {
    const random = seededRandom(seed);
    check(
      random,
      times(count, (i) => layout(random, i)),
    );
  });
  fc.assert(property, { seed: 1, numRuns });
}

/** Leaf `i` has `i` for its link. */
function treeOf(triples) {
  const side = (points, pick) => times(3, (axis) => pick(...points.map((point) => point[axis])));
  const boxes = triples.map((points) => [...side(points, Math.min), ...side(points, Math.max)]);
  const leaves = new Uint32Array(RECORD_WORDS * boxes.length);
  boxes.forEach((_, i) => (leaves[RECORD_WORDS * i + WORD.header] = recordHeader(KIND.QUAD, i)));
  const bvh = buildBvh(leaves, Float32Array.from(boxes.flat()));
  const records = new Uint32Array(RECORD_WORDS * bvh.recordCount);
  bvh.write(records, 0, 1);
  const leavesUnder = (index, slots) =>
    recordKind(records, index) === KIND.NODE
      ? childrenOf(records, index).flatMap((child) => leavesUnder(child.index, [...slots, child]))
      : [{ leaf: linkOf(records, index), slots }];
  return { boxes, found: leavesUnder(0, []), bvh, records };
}

function meshOf(triples) {
  const indices = Uint32Array.from(times(3 * triples.length, (i) => i));
  return { positions: Float32Array.from(triples.flat(2)), indices };
}

function objectOf({ kind, points: [a, b, c] }) {
  if (kind === KIND.SPHERE) return { shape: 'sphere', center: a, radius: b[0] };
  if (kind === KIND.QUAD) return { shape: 'quad', corner: a, u: vec3.sub([], b, a), v: vec3.sub([], c, a) };
  return { shape: 'mesh', mesh: meshOf([[a, b, c]]), transform: mat4.identity([]) };
}

/** Towards a point of a primitive, from near or far. Every third runs along an axis. */
function rayAt({ kind, points: [a, b, c] }, random, i) {
  const isSphere = kind === KIND.SPHERE;
  const target = isSphere ? a : vec3.lerp([], vec3.lerp([], a, b, random()), c, random());
  const size = (isSphere ? b[0] : vec3.distance(a, c)) || 1;
  const direction = near(random, [0, 0, 0], size).map((value, axis) => (i % 3 || axis === 2 ? value : 0));
  return { origin: vec3.scaleAndAdd([], target, direction, -(100 ** random())), direction };
}

/** Packs `objects`, which are made of `primitives`. Returns the defines, and how many rays hit. */
function compareWithBruteForce(objects, primitives, random, tolerance) {
  const request = {
    objects: objects.map((object) => ({ ...object, material: 0 })),
    origin: [0, 0, 0],
    traits: [{ isUniform: true }],
  };
  const { records, defines } = packGeometry(request);
  expect(depthOf(records.texels)).toBeLessThanOrEqual(defines.STACK_DEPTH);
  let hits = 0;
  for (let i = 0; i < RAYS; i++) {
    const ray = rayAt(primitives[Math.floor(random() * primitives.length)], random, i);
    const expected = primitives.reduce(
      (least, primitive) => Math.min(least, distanceTo(primitive, ray)),
      Infinity,
    );
    const found = walk(records.texels, ray);
    if (found !== expected) expect(Math.abs(found / expected - 1)).toBeLessThanOrEqual(tolerance);
    if (expected < Infinity) hits++;
  }
  return { defines, hits };
}

describe.each(Object.entries(LAYOUTS))('a BVH of %s primitives', (_, layout) => {
  test('has each in exactly one leaf, and knows its depth', () =>
    forAll(layout, 200, 20, (_, triples) => {
      const { found, bvh, records } = treeOf(triples);
      expect(found.map(({ leaf }) => leaf).sort((a, b) => a - b)).toEqual([...triples.keys()]);
      expect(bvh.depth).toBe(depthOf(records));
    }));

  test('has quantised boxes that contain all below them', () =>
    forAll(layout, 200, 20, (_, triples) => {
      const { boxes, found } = treeOf(triples);
      const contains = ({ low, high }, box) =>
        low.every((side, axis) => side <= box[axis] && box[axis + 3] <= high[axis]);
      expect(found.filter(({ leaf, slots }) => !slots.every((slot) => contains(slot, boxes[leaf])))).toEqual(
        [],
      );
    }));

  test('gives the nearest hit of brute force, within the stack', () => {
    const runs = 20;
    let hits = 0;
    forAll(layout, 200, runs, (random, triples) => {
      const primitives = triples.map(([a, b, c]) => {
        const kind = [KIND.TRIANGLE, KIND.TRIANGLE, KIND.QUAD, KIND.SPHERE][Math.floor(4 * random())];
        return {
          kind,
          points: kind === KIND.SPHERE ? [a, [Math.fround(vec3.distance(a, b) / 2)]] : [a, b, c],
        };
      });
      hits += compareWithBruteForce(primitives.map(objectOf), primitives, random, 0).hits;
    });
    expect(hits).toBeGreaterThan((runs * RAYS) / 4);
  });
});

test.each(['scattered', 'flat', 'degenerate', 'coincident'])(
  'turned, stretched and mirrored instances of a %s mesh give the nearest hit of brute force',
  (name) =>
    forAll(LAYOUTS[name], 200, 2, (random, triples) => {
      // Enough triangles in all that the mesh is stored once.
      const shared = [...triples, ...times(300, (i) => LAYOUTS[name](random, i))];
      const mesh = meshOf(shared);
      const objects = times(60, () => {
        const turn = quat.normalize([], near(random, [0, 0, 0, 0], 1));
        const scale = times(3, () => (random() < 0.5 ? -1 : 1) * 4 ** (random() - 0.5));
        const transform = mat4.fromRotationTranslationScale([], turn, near(random, [0, 0, 0], 40), scale);
        return { shape: 'mesh', mesh, transform };
      });
      const primitives = objects.flatMap(({ transform }) =>
        shared.map((points) => ({
          kind: KIND.TRIANGLE,
          points: points.map((point) => vec3.transformMat4([], point, transform)),
        })),
      );
      const ball = { kind: KIND.SPHERE, points: [[0, 0, 0], [5]] };
      // The inverse matrices are rounded to floats, which a grazing ray magnifies.
      const { defines, hits } = compareWithBruteForce(
        [...objects, objectOf(ball)],
        [...primitives, ball],
        random,
        1e-4,
      );
      expect(defines.HAS_INSTANCES).toBe(true);
      expect(hits).toBeGreaterThan(0);
    }),
);

test('no ray hits a scene of nothing', () => {
  const { records } = packGeometry({ objects: [], origin: [0, 0, 0], traits: [] });
  expect(walk(records.texels, { origin: [0, 0, 1], direction: [0, 0, -1] })).toBe(Infinity);
});

import { vec3 } from 'gl-matrix';
import { quantile } from '../core/quantile.ts';
import { diagonalOf, distanceOutside, emptyBox, include, type Bounds } from './bounds.ts';
import type { SceneObject, Vec3 } from './scene.ts';
import { forEachTriangle, type Triangle } from './triangles.ts';

/** What a picture of a model is about. */
export interface Subject {
  /** Around the model without its stray fragments, and without a wide floor of its own. */
  bounds: Bounds;
  /** Then the lowest point of the scene is no place for the ground. */
  hasStraysBelow: boolean;
  /** Spread evenly over its area. Normals have unit length. */
  samples: { point: Vec3; normal: Vec3; object: SceneObject }[];
}

// These are set by eye. tests/unit/studio.test.js holds what they must drop (a fragment, a floor) and keep (a mast).

/** Enough to put about 50 in each `TAIL`. */
const SAMPLES = 1024;
/** The share of the area that may lie beyond each face of the first box. A stray with more counts as the model. */
const TAIL = 0.05;
/** In diagonals of the box so far: the widest gap to a part. Less drops detached parts, and more takes in strays. */
const GAP = 1;
/** In the same unit: how far a triangle may reach. Less drops masts, and more takes in spikes to stray vertices. */
const REACH = 8;
/** A model's own floor is cropped if it is this many times wider than what stands on it. Less would crop a plinth. */
const WIDE_FLOOR = 4;
/** What lies within this share of the model's height from its bottom is floor. */
const FLOOR_THICKNESS = 0.01;
const AXES = [0, 1, 2];

function includeTriangle(box: Bounds, corners: Triangle): void {
  for (const corner of corners) include(box, corner);
}

/** Undefined where nothing has any area. */
export function findSubject(objects: readonly SceneObject[]): Subject | undefined {
  const whole = emptyBox();
  let area = 0;
  forEachTriangle(objects, (corners, normal) => {
    area += vec3.length(normal);
    includeTriangle(whole, corners);
  });
  if (area === 0) return undefined;

  const picked: { corners: Triangle; normal: Vec3; object: SceneObject }[] = [];
  let passed = 0;
  forEachTriangle(objects, (corners, normal, object) => {
    for (passed += vec3.length(normal); (picked.length + 0.5) * area < passed * SAMPLES;)
      picked.push({
        corners: structuredClone(corners),
        normal: vec3.normalize([0, 0, 0], normal) as Vec3,
        object,
      });
  });
  const side = (extreme: typeof Math.min, share: number) =>
    AXES.map((axis) => {
      const ends = picked.map(({ corners: [a, b, c] }) => extreme(a[axis], b[axis], c[axis]));
      return quantile(ends, share)!;
    }) as Vec3;
  const model = grow({ min: side(Math.min, TAIL), max: side(Math.max, 1 - TAIL) }, whole, objects);
  const samples = picked
    .map(({ corners, ...rest }, index) => ({ point: pointIn(corners, index), ...rest }))
    .filter(({ point }) => distanceOutside(model, point) <= diagonalOf(model));
  return { bounds: withoutWideFloor(model, objects), hasStraysBelow: whole.min[1] < model.min[1], samples };
}

/** Points of successive indices spread evenly over the triangle. The steps are Roberts's (2018) R2 sequence. */
function pointIn([a, b, c]: Triangle, index: number): Vec3 {
  const edge = vec3.lerp([0, 0, 0], b, c, (0.5 + 0.7549 * index) % 1);
  return vec3.lerp([0, 0, 0], a, edge, Math.sqrt((0.5 + 0.5698 * index) % 1)) as Vec3;
}

/** Takes in all that is near, then all that is near that, so that a thin mast stays with its ship. */
function grow(box: Bounds, whole: Bounds, objects: readonly SceneObject[]): Bounds {
  for (let size = 0; size < diagonalOf(box);) {
    size = diagonalOf(box);
    if ([whole.min, whole.max].every((end) => distanceOutside(box, end) <= GAP * size)) return whole;
    forEachTriangle(objects, (corners) => {
      const distances = corners.map((corner) => distanceOutside(box, corner));
      if (Math.min(...distances) <= GAP * size && Math.max(...distances) <= REACH * size)
        includeTriangle(box, corners);
    });
  }
  return box;
}

function withoutWideFloor(model: Bounds, objects: readonly SceneObject[]): Bounds {
  const level = model.min[1] + FLOOR_THICKNESS * (model.max[1] - model.min[1]);
  const standing = emptyBox();
  forEachTriangle(objects, (corners) => {
    const [a, b, c] = corners;
    if (Math.max(a[1], b[1], c[1]) > level && distanceOutside(model, a) === 0)
      includeTriangle(standing, corners);
  });
  standing.min[1] = model.min[1];
  return WIDE_FLOOR * diagonalOf(standing) < diagonalOf(model) ? standing : model;
}

// The tree that glsl/lights/tree.glsl walks.
import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../scene/scene.ts';
import { buildBinaryTree } from './binary-tree.ts';
import { LIGHT_NODE_TEXELS } from './layout.ts';

/** Over all directions, the mean of a cosine where it is positive. */
export const MEAN_COSINE = 1 / 4;

const AXES = [0, 1, 2];

export interface LightLeaf {
  /** Its box is the least that holds them. */
  corners: Vec3[];
  /** Its intensity, along its axis if it has one, and else over `MEAN_COSINE`. */
  power: number;
  /** The way that it shines, or zero for all ways. */
  axis: Vec3;
  /** Up to four numbers, for the shader that chooses it. */
  data: number[];
}

export interface LightTree {
  texels: Float32Array;
  /** From the middle of all the lights to a corner of their box. */
  radius: number;
}

interface Cluster extends Omit<LightLeaf, 'corners'> {
  /** Its least corner, then its greatest. */
  box: number[];
}

/**
 * A cluster with less than this share of its sibling's power stretches their parent's box only part of the way.
 * A tuned value, which changes noise alone: lower lets a faint, far light blur a lamp's box, and higher starves that light.
 */
const FAINT = 1 / 16;

/** Needs one leaf or more. */
export function buildLightTree(leaves: LightLeaf[]): LightTree {
  const tight = boxesOf(leaves);
  const margin = marginFor(tight);
  const { leafCount, root, boxes, children } = buildBinaryTree(
    tight.map((bound, at) => bound + (at % 6 < 3 ? -margin : margin)),
  );
  const texels = new Float32Array(4 * LIGHT_NODE_TEXELS * (2 * leafCount - 1));
  const total = leaves.reduce((sum, { power }) => sum + power, 0);

  let next = 1;
  const write = (node: number, place: number): Cluster => {
    const first = node < leafCount ? 0 : (next += 2) - 2;
    const child = (side: number) => write(children[2 * (node - leafCount) + side], first + side);
    const own =
      node < leafCount
        ? { ...leaves[node], box: [...tight.subarray(6 * node, 6 * node + 6)] }
        : merged(child(0), child(1));
    const [center, extent] = [1, -1].map((sign) =>
      AXES.map((at) => (own.box[3 + at] + sign * own.box[at]) / 2),
    );
    const spread = MEAN_COSINE * Math.max(1 - vec3.length(own.axis), 0);
    texels.set(
      [...center, own.power / total, ...extent, first, ...own.axis, spread, ...own.data],
      4 * LIGHT_NODE_TEXELS * place,
    );
    return own;
  };
  write(root, 0);
  const sides = AXES.map((at) => boxes[6 * root + 3 + at] - boxes[6 * root + at] - 2 * margin);
  return { texels, radius: Math.hypot(...sides) / 2 };
}

/** The box only guides the choice, so it keeps to where the light comes from. */
function merged(a: Cluster, b: Cluster): Cluster {
  const [strong, weak] = a.power > b.power ? [a, b] : [b, a];
  const stretch = weak.power < FAINT * strong.power ? Math.sqrt(weak.power / (FAINT * strong.power)) : 1;
  const box = strong.box.map(
    (bound, at) => bound + stretch * ((at < 3 ? Math.min : Math.max)(bound, weak.box[at]) - bound),
  );
  const power = a.power + b.power;
  return { box, power, axis: vec3.lerp([0, 0, 0], a.axis, b.axis, b.power / power || 0) as Vec3, data: [] };
}

/** The builder goes by area, and would gather a whole row of points first. So each box grows by about the lights' spacing. */
function marginFor(boxes: Float32Array): number {
  const reach = boxes.reduce((most, bound, at) => Math.max(most, Math.abs(bound - boxes[at % 3])), 0);
  return reach / Math.sqrt(boxes.length / 6);
}

function boxesOf(leaves: LightLeaf[]): Float32Array {
  const boxes = new Float32Array(6 * leaves.length);
  leaves.forEach(({ corners }, index) => {
    for (let axis = 0; axis < 3; axis++) {
      const places = corners.map((corner) => corner[axis]);
      boxes[6 * index + axis] = Math.min(...places);
      boxes[6 * index + 3 + axis] = Math.max(...places);
    }
  });
  return boxes;
}

// Whether a point lies in a room, by sending a few rays through the BVH.
import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../scene/scene.ts';
import { KIND, KIND_BITS, RECORD_WORDS, WORD, recordKind } from './layout.ts';
import { asFloats } from './table.ts';
import { NODE_WIDTH } from './wide-tree.ts';

const RAYS = 48;

/** A room may have open windows and doors. */
const MOST_ESCAPING = 0.2 * RAYS;

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export function isIndoors(point: Vec3, records: Uint32Array): boolean {
  const floats = asFloats(records);
  let escaping = 0;
  for (let ray = 0; ray < RAYS && escaping <= MOST_ESCAPING; ray++) {
    const y = 1 - (2 * ray + 1) / RAYS;
    const [across, angle] = [Math.sqrt(1 - y * y), GOLDEN_ANGLE * (ray + 1)];
    if (!isBlocked(records, floats, 0, point, [across * Math.cos(angle), y, across * Math.sin(angle)]))
      escaping++;
  }
  return escaping <= MOST_ESCAPING;
}

/** Walls are flat, so spheres do not count. */
function isBlocked(
  records: Uint32Array,
  floats: Float32Array,
  index: number,
  from: vec3,
  way: vec3,
): boolean {
  const at = index * RECORD_WORDS;
  const kind = recordKind(records, index);
  const link = records[at + WORD.header] >>> KIND_BITS;
  if (kind === KIND.NODE) {
    for (let slot = 0; slot < NODE_WIDTH; slot++) {
      if (enters(records, floats, at, slot, from, way) && isBlocked(records, floats, link + slot, from, way))
        return true;
    }
    return false;
  }
  const [a, b, c] = [0, 4, 8].map((word) => [...floats.subarray(at + word, at + word + 3)]);
  if (kind === KIND.INSTANCE) return isBlocked(records, floats, link, vec3.sub([], from, a), way);
  if (kind === KIND.TRANSFORM) {
    const turned = (vector: vec3) => vec3.transformMat3([], vector, [...a, ...b, ...c]);
    return isBlocked(records, floats, link, turned(from), turned(way));
  }
  const [toCorner, first, second] = [vec3.sub([], a, from), vec3.sub([], b, a), vec3.sub([], c, a)];
  const [normal, across] = [vec3.cross([], first, second), vec3.cross([], toCorner, way)];
  const volumes = [vec3.dot(toCorner, normal), vec3.dot(across, second), -vec3.dot(across, first)];
  const [distance, u, v] = volumes.map((volume) => volume / vec3.dot(way, normal));
  const far = kind === KIND.QUAD ? Math.max(u, v) : u + v;
  return kind !== KIND.SPHERE && distance > 0 && u >= 0 && v >= 0 && far <= 1;
}

const bits = new Uint32Array(3);
const cell = asFloats(bits);

function enters(records: Uint32Array, floats: Float32Array, at: number, slot: number, from: vec3, way: vec3) {
  bits[0] = records[at + WORD.cellXy] & 0xffff0000;
  bits[1] = records[at + WORD.cellXy] << 16;
  bits[2] = records[at + WORD.cellZ];
  let [enter, leave] = [0, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    const low = (records[at + WORD.low + axis] >>> (8 * slot)) & 255;
    const high = (records[at + WORD.high + axis] >>> (8 * slot)) & 255;
    if (low > high) return false;
    const toCorner = floats[at + axis] - from[axis];
    const [a, b] = [(toCorner + low * cell[axis]) / way[axis], (toCorner + high * cell[axis]) / way[axis]];
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave;
}

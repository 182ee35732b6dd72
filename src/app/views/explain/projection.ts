import { mat3, vec3 } from 'gl-matrix';
import {
  cross,
  direction,
  moved,
  scaled,
  unit,
  type Pair,
  type Vector,
} from '../../../lab/explain/geometry.ts';

/** An orthographic camera. Pixels are CSS pixels from the top left. */
export class Projection {
  /** Towards the reader. */
  readonly eye: Vector;
  readonly right: Vector;
  readonly up: Vector;
  /** Pixels in one unit. */
  readonly scale: number;
  readonly #origin: Pair;
  readonly #toView: mat3;

  /** `from` holds the eye's angle to z and its azimuth; `origin` is the pixel that zero falls on. */
  constructor(from: Pair, origin: Pair, scale: number) {
    this.eye = direction(...from);
    this.right = direction(90, from[1] + 90);
    this.up = cross(this.eye, this.right);
    this.scale = scale;
    this.#origin = origin;
    this.#toView = mat3.transpose(mat3.create(), mat3.fromValues(...this.right, ...this.up, ...this.eye));
  }

  pixelOf(point: Vector): Pair {
    const [x, y] = vec3.transformMat3([0, 0, 0], point, this.#toView);
    return [this.#origin[0] + this.scale * x, this.#origin[1] - this.scale * y];
  }

  faces(normal: Vector): boolean {
    return vec3.dot(normal, this.eye) > -1e-6;
  }

  /** The point under `pixel`, on the plane through zero that faces the reader. */
  pointAt([x, y]: Pair): Vector {
    const across = scaled(this.right, (x - this.#origin[0]) / this.scale);
    return moved(across, this.up, (this.#origin[1] - y) / this.scale);
  }

  /** Where an arrow of `length` points if its tip is under `pixel`. It stays on the side that `near` is on. */
  directionAt(pixel: Pair, length: number, near: Vector): Vector {
    const flat = scaled(this.pointAt(pixel), 1 / length);
    const depth = Math.sqrt(Math.max(0, 1 - vec3.squaredLength(flat)));
    // An arrow on the outline, give or take rounding, comes round to the front.
    return unit(moved(flat, this.eye, vec3.dot(near, this.eye) > -0.01 ? depth : -depth));
  }

  /** How far along the unit `axis` the point nearest to `pixel` lies. */
  distanceAt(pixel: Pair, axis: Vector): number {
    return vec3.dot(this.pointAt(pixel), axis) / (1 - vec3.dot(axis, this.eye) ** 2);
  }
}

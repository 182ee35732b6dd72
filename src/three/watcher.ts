import * as THREE from 'three';
import type { Size } from '../core/image.ts';
import { isSame } from '../core/same.ts';
import { is } from './reading.ts';
import { Survey } from './survey.ts';

/** A picture that has moved by fewer pixels is at rest. Damped controls never quite stop. */
const REST_PIXELS = 0.5;
/** For all that is not a place, such as a colour that eases towards another. */
const TOLERANCE = 1e-5;

/** How far the picture may move, in halves of its height. */
const slackIn = ({ height }: Size) => (2 * REST_PIXELS) / height;

/** Tells whether the picture has changed since it last did, so that slow changes add up. */
export class Watcher {
  /** The latest survey. None is taken while the camera moves. */
  survey: Survey;
  /** Counts the changes to anything but the camera. */
  sceneChanges = 0;
  readonly #scene: THREE.Scene;
  readonly #camera: THREE.Camera;
  /** The first is the one to compare with. */
  readonly #surveys: Survey[];
  #view = { world: [] as number[], projection: [] as number[], rest: undefined as unknown };
  #nearest: number | undefined;

  constructor(renderer: THREE.WebGLRenderer, scene: THREE.Scene, camera: THREE.Camera) {
    this.#scene = scene;
    this.#camera = camera;
    this.#surveys = [new Survey(renderer), new Survey(renderer)];
    [this.survey] = this.#surveys;
  }

  /** `size` is the picture's. A camera on the move spares it the survey. */
  hasChanged(size: Size): boolean {
    return this.#hasViewChanged(size) || this.#hasSceneChanged(size);
  }

  /** As `hasChanged`, but it always looks at the scene. */
  look(size: Size): boolean {
    return [this.#hasViewChanged(size), this.#hasSceneChanged(size)].includes(true);
  }

  /** From now on, the camera's moves count from where it is. */
  settle(): void {
    const { matrixWorld, projectionMatrix } = this.#camera;
    Object.assign(this.#view, { world: matrixWorld.toArray(), projection: projectionMatrix.toArray() });
    this.#nearest = undefined;
  }

  #hasViewChanged(size: Size): boolean {
    const [scene, camera] = [this.#scene, this.#camera];
    if (scene.matrixWorldAutoUpdate) scene.updateMatrixWorld();
    if (!camera.parent && camera.matrixWorldAutoUpdate) camera.updateMatrixWorld();
    // A camera that has no usable view is tried again once it has, even with no new projection.
    const rest = [size, camera.layers.mask, (camera as THREE.PerspectiveCamera).zoom > 0];
    if (isSame(rest, this.#view.rest) && !this.#hasCameraMoved(slackIn(size))) return false;
    this.#view.rest = rest;
    this.settle();
    return true;
  }

  #hasSceneChanged(size: Size): boolean {
    const [before, now] = this.#surveys;
    this.survey = now.take(this.#scene, this.#camera);
    if (now.values.matches(before.values, TOLERANCE) && !this.#haveObjectsMoved(before, now, slackIn(size)))
      return false;
    this.#surveys.reverse();
    this.#nearest = undefined;
    this.sceneChanges++;
    return true;
  }

  #hasCameraMoved(slack: number): boolean {
    const [world, projection] = [this.#camera.matrixWorld.elements, this.#camera.projectionMatrix.elements];
    const before = this.#view;
    // Of the projection: its two scales, and its offsets, which lie in other places for an orthographic camera.
    const isOff = (at: number, scale: number) =>
      Math.abs(projection[at] - before.projection[at]) > slack * scale;
    if ([0, 5].some((at) => isOff(at, Math.abs(projection[at]))) || [8, 9, 12, 13].some((at) => isOff(at, 1)))
      return true;
    const { turn, shift } = differenceOf(world, before.world, 0);
    return turn > this.#angleOf(slack) || (shift > 0 && shift > this.#lengthOf(slack));
  }

  #haveObjectsMoved(before: Survey, now: Survey, slack: number): boolean {
    if (now.poses.matches(before.poses, 0)) return false;
    const [a, b] = [now.poses.numbers, before.poses.numbers];
    const [angle, length] = [this.#angleOf(slack), this.#lengthOf(slack)];
    const origin = new THREE.Vector3();
    return (
      a.length !== b.length ||
      now.posed.some((object, index) => {
        const { turn, shift } = differenceOf(a, b, 16 * index);
        if (turn + shift === 0) return false;
        if (is<THREE.Mesh>(object, 'isMesh')) {
          const { min, max } = ownBoxOf(object);
          return shift + turn * Math.max(min.length(), max.length()) > length;
        }
        // A sun's place gives a direction, however near its target it stands.
        const lever = is<THREE.DirectionalLight>(object, 'isDirectionalLight')
          ? object.getWorldPosition(origin).distanceTo(object.target.position)
          : Infinity;
        return turn > angle || shift > Math.min(length, angle * lever);
      })
    );
  }

  /** The turn, in radians, that moves the picture by `slack`. */
  #angleOf(slack: number): number {
    const focalLength = this.#camera.projectionMatrix.elements[5];
    if (is<THREE.PerspectiveCamera>(this.#camera, 'isPerspectiveCamera')) return slack / focalLength;
    return slack / Math.max(focalLength * this.#nearestDistance, 1);
  }

  /** The distance across which the nearest surface moves by `slack`. */
  #lengthOf(slack: number): number {
    const depth = is<THREE.PerspectiveCamera>(this.#camera, 'isPerspectiveCamera')
      ? this.#nearestDistance
      : 1;
    return (slack * depth) / this.#camera.projectionMatrix.elements[5];
  }

  /** From the camera to the nearest side of a mesh's box, whether from within or without. */
  get #nearestDistance(): number {
    if (this.#nearest !== undefined) return this.#nearest;
    const eye = new THREE.Vector3().setFromMatrixPosition(this.#camera.matrixWorld);
    const box = new THREE.Box3();
    let nearest = Infinity;
    for (const mesh of this.survey.meshes) {
      box.copy(ownBoxOf(mesh)).applyMatrix4(mesh.matrixWorld);
      const distance =
        box.distanceToPoint(eye) || Math.min(...box.max.sub(eye), ...box.min.sub(eye).negate());
      if (distance < nearest) nearest = distance;
    }
    return (this.#nearest = Math.max(
      nearest < Infinity ? nearest : 1,
      (this.#camera as THREE.PerspectiveCamera).near,
    ));
  }
}

function ownBoxOf(mesh: THREE.Mesh): THREE.Box3 {
  const owner = 'boundingBox' in mesh ? (mesh as THREE.InstancedMesh) : mesh.geometry;
  if (!owner.boundingBox) owner.computeBoundingBox();
  return owner.boundingBox!;
}

/** Between two matrices that start at `start`: the most that an axis has moved, and how far the origin has. */
function differenceOf(a: ArrayLike<number>, b: ArrayLike<number>, start: number) {
  const along = (at: number) =>
    Math.sqrt((a[at] - b[at]) ** 2 + (a[at + 1] - b[at + 1]) ** 2 + (a[at + 2] - b[at + 2]) ** 2);
  return { turn: Math.max(along(start), along(start + 4), along(start + 8)), shift: along(start + 12) };
}

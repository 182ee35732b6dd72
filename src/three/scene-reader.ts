import * as THREE from 'three';
import { InputError } from '../core/errors.ts';
import { addTangents } from '../loaders/tangent-space.ts';
import { OPTIONS } from '../scene/options.ts';
import type { Light, MeshObject, Scene, Vec3 } from '../scene/scene.ts';
import { readCamera } from './camera.ts';
import { boxOf, isSky, outOfBulbs, roomWarnings } from './enclosures.ts';
import { catchesShadows, readGround, type Ground } from './ground.ts';
import { readLight, type Glow } from './lights.ts';
import { Memo } from './memo.ts';
import { ObjectList } from './objects.ts';
import { is, Reading, withKeys } from './reading.ts';
import { isDrawable, whyBranchIsUntraced, whyUntraced, type Drawable } from './roles.ts';
import { readSky } from './sky.ts';

/** A converted scene, and what became of the objects whose place decides their part. */
export interface Conversion {
  /** The scene as the camera now sees it. */
  view(): Scene;
  skies: Drawable[];
  /** Those with a ShadowMaterial that the ground stands for. */
  floors: Drawable[];
}

/** Converts a three.js scene. Meshes and images that have not changed since its last call keep their identity. */
export class SceneReader {
  readonly #renderer: THREE.WebGLRenderer | undefined;
  readonly #isLive: boolean;
  readonly #memo = new Memo();

  /** In a live view three draws the background and all that is not traced, so none of that is a loss. */
  constructor(renderer?: THREE.WebGLRenderer, isLive = false) {
    this.#renderer = renderer;
    this.#isLive = isLive;
  }

  /** All is copied before the first wait, so the caller may go on changing theirs. */
  async read(root: THREE.Object3D, camera: THREE.Camera): Promise<Conversion> {
    if (!root?.isObject3D) throw new InputError('scene: expected a three.js Scene or Object3D');
    if (!camera?.isCamera)
      throw new InputError('camera: expected a PerspectiveCamera or an OrthographicCamera');
    const reading = new Reading(this.#memo, this.#renderer, this.#isLive);
    const source: Partial<THREE.Scene> = is<THREE.Scene>(root, 'isScene') ? root : {};
    const eye = reading.placeOf(camera);
    const { list, lights, glows, skies, floors, ground } = sortOut(root, camera, reading);
    if (source.fog)
      reading.warn({ type: 'scene.fog' }, 'it was left out. Add it afterwards, from the depth layer.');
    if (this.#renderer?.clippingPlanes.length)
      reading.warn({ type: 'renderer.clippingPlanes' }, 'they were left out. Cut the geometry itself.');

    const { objects, materials, shells } = list;
    const scene = {
      name: root.name || 'three.js scene',
      ...readSky(source, glows, { meshes: skies, eye }, reading),
      ...ground,
      objects,
      materials,
      lights: outOfBulbs(lights, objects, materials, eye),
      bounces: OPTIONS.bounces.default,
    };
    const view = () => {
      const own = new Reading(this.#memo);
      const seen = { ...scene, camera: readCamera(camera, objects, own), warnings: [] };
      const ofRooms = roomWarnings(seen, [seen.camera.position, ...middleOfLargest(shells)]);
      return { ...seen, warnings: [...reading.warnings, ...own.warnings, ...ofRooms] };
    };
    this.#memo.sweep();
    const first = this.#isLive ? undefined : view();
    await addTangents(objects, materials);
    return { view: () => first ?? view(), skies, floors };
  }
}

function middleOfLargest(objects: MeshObject[]): Vec3[] {
  const widthOf = ({ min, max }: THREE.Box3) => min.distanceTo(max);
  const boxes = objects.map(boxOf).sort((a, b) => widthOf(b) - widthOf(a));
  return boxes.slice(0, 1).map((box) => box.getCenter(new THREE.Vector3()).toArray());
}

function sortOut(root: THREE.Object3D, camera: THREE.Camera, reading: Reading) {
  const list = new ObjectList(reading);
  const [lights, glows, skies, floors]: [Light[], Glow[], Drawable[], Drawable[]] = [[], [], [], []];
  const eye = reading.placeOf(camera);
  let ground: Ground | undefined;
  for (const object of tracedIn(root, camera, reading)) {
    const { punctual, glow, panel } = is<THREE.Light>(object, 'isLight') ? readLight(object, reading) : {};
    if (punctual) lights.push(punctual);
    if (glow) glows.push(glow);
    if (panel) list.objects.push({ shape: 'mesh', ...panel, material: list.indexOf(panel.material) });
    if (!isDrawable(object)) continue;

    const why = whyUntraced(object, reading.mapsTones);
    if (isSky(object, eye, reading)) skies.push(object);
    else if (why) reading.leaveToThree(object, why);
    else if (catchesShadows(object)) {
      const own = readGround(object, reading);
      ground ??= own;
      if (own && own.groundHeight === ground?.groundHeight) floors.push(object);
      else reading.leaveToThree(object, 'only one level floor can catch shadows, so it was left out.');
    } else list.add(object, (root as THREE.Scene).overrideMaterial);
  }
  return { list, lights, glows, skies, floors, ground };
}

function* tracedIn(
  object: THREE.Object3D,
  camera: THREE.Camera,
  reading: Reading,
): Generator<THREE.Object3D> {
  if (!object.visible) return;
  const why = whyBranchIsUntraced(object);
  if (why) return reading.leaveToThree(object, why);
  if (object.layers.test(camera.layers)) yield object;
  // A picture at rest can afford the finest level of detail.
  const levels =
    is<THREE.LOD>(object, 'isLOD') && object.autoUpdate ? object.levels.map((level) => level.object) : [];
  for (const child of object.children) {
    if (child === levels[0]) yield* tracedIn(withKeys(child, { visible: true }), camera, reading);
    else if (!levels.includes(child)) yield* tracedIn(child, camera, reading);
  }
}

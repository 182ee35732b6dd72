import * as THREE from 'three';
import { InputError } from '../core/errors.ts';
import { addTangents } from '../loaders/tangent-space.ts';
import { OPTIONS } from '../scene/options.ts';
import type { Light, Scene } from '../scene/scene.ts';
import { readCamera } from './camera.ts';
import { readLight, type Glow } from './lights.ts';
import { Memo } from './memo.ts';
import { ObjectList } from './objects.ts';
import { is, Reading } from './reading.ts';
import { readSky } from './sky.ts';

const NO_SURFACE = ['isPoints', 'isLine', 'isSprite'];

/** Converts a three.js scene. Meshes and images that have not changed since its last call keep their identity. */
export class SceneReader {
  readonly #renderer: THREE.WebGLRenderer | undefined;
  readonly #memo = new Memo();

  constructor(renderer?: THREE.WebGLRenderer) {
    this.#renderer = renderer;
  }

  /** All is copied before the first wait, so the caller may go on changing theirs. */
  async read(root: THREE.Object3D, camera: THREE.Camera): Promise<Scene> {
    if (!root?.isObject3D) throw new InputError('scene: expected a three.js Scene or Object3D');
    if (!camera?.isCamera)
      throw new InputError('camera: expected a PerspectiveCamera or an OrthographicCamera');
    const memo = this.#memo;
    const reading = new Reading(memo, this.#renderer);
    const source: Partial<THREE.Scene> = is<THREE.Scene>(root, 'isScene') ? root : {};
    const list = new ObjectList(reading);
    const lights: Light[] = [];
    const glows: Glow[] = [];
    for (const object of visibleIn(root, camera)) {
      if (is<THREE.Mesh>(object, 'isMesh')) list.add(object, source.overrideMaterial);
      if (NO_SURFACE.some((flag) => flag in object))
        reading.warn(object, 'it has no surface, and was left out. Build it from meshes.');
      const { punctual, glow, panel } = is<THREE.Light>(object, 'isLight') ? readLight(object, reading) : {};
      if (punctual) lights.push(punctual);
      if (glow) glows.push(glow);
      if (panel) list.objects.push({ shape: 'mesh', ...panel, material: list.indexOf(panel.material) });
    }
    if (source.fog)
      reading.warn({ type: 'scene.fog' }, 'it was left out. Add it afterwards, from the depth layer.');

    const { objects, materials } = list;
    const scene = {
      name: root.name || 'three.js scene',
      camera: readCamera(camera, objects, reading),
      ...readSky(source, glows, reading),
      materials,
      lights,
      bounces: OPTIONS.bounces.default,
      warnings: [...reading.warnings],
    };
    memo.sweep();
    await addTangents(objects, materials);
    return { ...scene, objects };
  }
}

function* visibleIn(object: THREE.Object3D, camera: THREE.Camera): Generator<THREE.Object3D> {
  if (object.layers.test(camera.layers) && object.visible) yield object;
  // A picture at rest can afford the finest level of detail.
  const levels =
    is<THREE.LOD>(object, 'isLOD') && object.autoUpdate ? object.levels.map((level) => level.object) : [];
  for (const child of object.visible ? object.children : []) {
    if (child === levels[0]) yield* visibleIn(Object.create(child, { visible: { value: true } }), camera);
    else if (!levels.includes(child)) yield* visibleIn(child, camera);
  }
}

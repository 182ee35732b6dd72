import * as z from 'zod/mini';
import { InputError } from '../core/errors.ts';
import type { FloatImage } from '../core/image.ts';
import { overrideMaterials } from '../scene/materials.ts';
import { plainSky, MAX_BOUNCES, type Camera, type Scene as SceneData } from '../scene/scene.ts';
import { camera as cameraSchema } from '../scene/schema-camera-lights.ts';
import { integer, keyOf } from '../scene/schema-parts.ts';
import { validate } from '../scene/validate.ts';
import { someOf } from './arguments.ts';
import type { Scene, SceneChanges, Sky } from './types.ts';

const CHANGES = someOf({
  camera: cameraSchema,
  sky: z.unknown(),
  bounces: integer(0, MAX_BOUNCES),
  material: keyOf({ conductor: true, dielectric: true }),
});

export class SkyHandle implements Sky {
  readonly width: number;
  readonly height: number;
  readonly warnings: readonly string[];
  readonly #image: FloatImage;

  static imageOf(sky: Sky): FloatImage {
    if (sky instanceof SkyHandle) return sky.#image;
    throw new InputError('sky: expected what loadSky resolves to');
  }

  constructor(image: FloatImage, warnings: string[]) {
    this.width = image.width;
    this.height = image.height;
    this.warnings = warnings;
    this.#image = image;
  }
}

/** Keeps a scene's data out of the caller's reach. */
export class SceneHandle implements Scene {
  readonly name: string;
  readonly camera: Camera;
  readonly bounces: number;
  readonly warnings: readonly string[];
  readonly #data: SceneData;

  static dataOf(scene: Scene): SceneData {
    if (scene instanceof SceneHandle) return scene.#data;
    throw new InputError('scene: expected what loadScene resolves to');
  }

  constructor(data: SceneData) {
    this.name = data.name;
    this.camera = structuredClone(data.camera);
    this.bounces = data.bounces;
    this.warnings = [...data.warnings];
    this.#data = data;
  }

  with(changes: SceneChanges): Scene {
    const data = { ...this.#data };
    // The camera is checked whole, since a new position may fall on the old target.
    const { position = data.camera.position, target = data.camera.target } = changes.camera ?? {};
    const fov = changes.camera?.fov ?? data.camera.fov;
    const whole = { ...changes, camera: { ...data.camera, ...changes.camera, position, target, fov } };
    const { camera, bounces, material } = validate(CHANGES, whole, 'scene.with');
    if (changes.camera) data.camera = camera as Camera;
    data.bounces = bounces ?? data.bounces;
    if (changes.sky) {
      data.environment = plainSky(SkyHandle.imageOf(changes.sky));
      data.warnings = [...data.warnings, ...changes.sky.warnings];
    }
    return new SceneHandle(material ? overrideMaterials(data, material) : data);
  }
}

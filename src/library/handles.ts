import * as z from 'zod/mini';
import { InputError } from '../core/errors.ts';
import type { FloatImage } from '../core/image.ts';
import type { LoadedSky } from '../engine/sources.ts';
import { editScene } from '../scene/edit.ts';
import { materialEdit, materialNames } from '../scene/material-edit.ts';
import { optionSchemas } from '../scene/option-schemas.ts';
import type { Camera, Scene as SceneData } from '../scene/scene.ts';
import { camera as cameraSchema } from '../scene/schema-camera-lights.ts';
import { oneOf } from '../scene/schema-parts.ts';
import { variantNames } from '../scene/variants.ts';
import { someOf } from './arguments.ts';
import type { Scene, SceneChanges, Sky } from './types.ts';

const MOST_NAMES_SHOWN = 20;

const CHANGES = {
  camera: z.unknown(),
  sky: z.unknown(),
  ...optionSchemas('scene', 'staging'),
  materials: z.record(z.string(), materialEdit, 'an object that maps names to changes'),
};

export class SkyHandle implements Sky {
  readonly width: number;
  readonly height: number;
  readonly warnings: readonly string[];
  readonly #image: FloatImage;

  static dataOf(sky: Sky): { image: FloatImage; warnings: readonly string[] } {
    if (sky instanceof SkyHandle) return { image: sky.#image, warnings: sky.warnings };
    throw new InputError('sky: expected what loadSky resolves to');
  }

  constructor({ image, warnings }: LoadedSky) {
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
  readonly cameras: readonly string[];
  readonly bounces: number;
  readonly materials: readonly string[];
  readonly variants: readonly string[];
  readonly warnings: readonly string[];
  readonly #data: SceneData;

  static dataOf(scene: Scene): SceneData {
    if (scene instanceof SceneHandle) return scene.#data;
    throw new InputError('scene: expected what loadScene resolves to');
  }

  constructor(data: SceneData) {
    this.name = data.name;
    this.camera = structuredClone(data.camera);
    this.cameras = data.cameras?.map(({ name }) => name) ?? [];
    this.bounces = data.bounces;
    this.materials = materialNames(data);
    this.variants = variantNames(data);
    this.warnings = [...data.warnings];
    this.#data = data;
  }

  with(changes: SceneChanges): Scene {
    const { materials, ...options } = someOf(CHANGES, changes, 'scene.with');
    const { camera } = changes;
    const converted = editScene(this.#data, {
      ...options,
      camera: undefined,
      ownCamera: typeof camera === 'object' ? undefined : camera,
      sky: changes.sky && SkyHandle.dataOf(changes.sky),
    });
    const names = materialNames(converted);
    const byIndex = Object.entries(materials ?? {}).map(([name, edit]) => [indexOf(name, names), edit]);
    return new SceneHandle(
      editScene(converted, {
        materials: materials && Object.fromEntries(byIndex),
        camera: typeof camera === 'object' && camera ? changedCamera(converted.camera, camera) : undefined,
      }),
    );
  }
}

/** It is checked whole, since a new position may fall on the old target. */
function changedCamera(own: Camera, changes: Partial<Scene['camera']>): Camera {
  const { position = own.position, target = own.target, fov = own.fov } = changes;
  const camera = { ...own, ...changes, position, target, fov };
  return someOf({ camera: cameraSchema }, { camera }, 'scene.with').camera as Camera;
}

function indexOf(name: string, names: string[]): number {
  if (names.includes(name)) return names.indexOf(name);
  const expected = oneOf(names.slice(0, MOST_NAMES_SHOWN));
  throw new InputError(`scene.with: materials.${name}: no such material, expected ${expected}`);
}

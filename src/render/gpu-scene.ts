import { packScene, type PackedScene } from '../accel/packed-scene.ts';
import { InputError } from '../core/errors.ts';
import type { Device, Uniforms } from '../gpu/device.ts';
import type { Defines } from '../gpu/shader-source.ts';
import { createDataTexture, type TexelGrid } from '../gpu/textures.ts';
import type { Scene } from '../scene/scene.ts';
import { cameraUniforms } from './camera-uniforms.ts';

function tablesOf({ geometry, materials, emitters, sky }: PackedScene): Record<string, TexelGrid> {
  return {
    uRecords: geometry.records,
    uAttributes: geometry.attributes,
    uMaterials: materials.table,
    uEmitters: emitters.table,
    ...(sky && { uSky: sky.radiance, uSkySlots: sky.slots }),
  };
}

/** A scene held on a device. Any number of tracers can share it. */
export class GpuScene {
  readonly device: Device;
  #packed: PackedScene;
  readonly #textures = new Map<TexelGrid, WebGLTexture>();
  #updates: Promise<unknown> = Promise.resolve();
  #isDisposed = false;

  static async create(device: Device, scene: Scene): Promise<GpuScene> {
    return new GpuScene(device, await packScene(scene));
  }

  private constructor(device: Device, packed: PackedScene) {
    this.device = device;
    this.#packed = this.#upload(packed);
  }

  get scene(): Scene {
    return this.#packed.scene;
  }

  /** The features that the trace shader needs code for. */
  get defines(): Defines {
    const { geometry, materials, emitters, sky } = this.#packed;
    return {
      ...geometry.defines,
      ...materials.defines,
      HAS_EMITTERS: emitters.count > 0,
      HAS_SKY_IMAGE: !!sky,
    };
  }

  uniforms(width: number, height: number): Uniforms {
    const { scene, geometry, emitters } = this.#packed;
    const { color, intensity, rotation } = scene.environment;
    const tables = Object.entries(tablesOf(this.#packed));
    return {
      ...Object.fromEntries(tables.map(([name, table]) => [name, this.#textures.get(table)])),
      ...cameraUniforms(scene.camera, geometry.origin, width, height),
      uBounces: scene.bounces,
      uEmitterCount: emitters.count,
      uInversePower: 1 / emitters.power,
      uSkyColor: color.map((channel) => channel * intensity),
      uSkyTurns: (rotation / 360) % 1,
    };
  }

  /** Redoes only what changed. Updates apply in the order asked for; one that fails changes nothing. */
  update(scene: Scene): Promise<void> {
    const update = this.#updates.then(async () => {
      const packed = await packScene(scene, this.#packed);
      if (!this.#isDisposed) this.#packed = this.#upload(packed);
    });
    this.#updates = update.catch(() => {});
    return update;
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#keepOnly([]);
  }

  #upload(packed: PackedScene): PackedScene {
    const { gl, maxSize } = this.device;
    const tables = Object.values(tablesOf(packed));
    if (tables.some(({ width, height }) => Math.max(width, height) > maxSize)) {
      throw new InputError(
        `${packed.scene.name}: too large for this device, whose textures end at ${maxSize} a side`,
      );
    }
    this.#keepOnly(tables);
    for (const table of tables) {
      if (!this.#textures.has(table)) this.#textures.set(table, createDataTexture(gl, table));
    }
    return packed;
  }

  #keepOnly(tables: TexelGrid[]): void {
    for (const [table, texture] of this.#textures) {
      if (tables.includes(table)) continue;
      this.device.gl.deleteTexture(texture);
      this.#textures.delete(table);
    }
  }
}

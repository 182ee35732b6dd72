import type { Atlas } from '../accel/atlas.ts';
import { packScene, type PackedScene } from '../accel/packed-scene.ts';
import { withSmallerAtlases, withSmallerSky } from '../accel/smaller-images.ts';
import { surfaceDefines } from '../accel/surface-flags.ts';
import { DeviceError, InputError } from '../core/errors.ts';
import type { TaskOptions } from '../core/tasks.ts';
import { NoRoomError } from '../gpu/allocation.ts';
import type { Device, Uniforms } from '../gpu/device.ts';
import type { Defines } from '../gpu/shader-source.ts';
import { createDataTexture, type TexelGrid } from '../gpu/textures.ts';
import { groundHeightOf, hasAlpha } from '../scene/background.ts';
import { rotationOf } from '../scene/framing.ts';
import type { Camera, Environment, Scene } from '../scene/scene.ts';
import { createAtlasTexture } from './atlas-texture.ts';
import { cameraDefines, cameraUniforms } from './camera-uniforms.ts';
import { backgroundPackers } from './packers.ts';

type TextureSource = TexelGrid | Atlas;

const FAULT_WARNINGS = {
  precision:
    'This device traces rays with less than 32-bit precision, so its pictures may be wrong, with stripes, holes or leaks of light. Update its graphics driver, or use another device.',
  sobol:
    'This device computes Sobol numbers wrongly, so a plain hash takes their place. Pictures are right, but noisier.',
};

export type DeviceFaults = Partial<Record<keyof typeof FAULT_WARNINGS, boolean>>;

const NO_BACKGROUND = {
  HAS_GROUND: false,
  HAS_COVERAGE: false,
  HAS_BACKGROUND: false,
  HAS_BACKGROUND_IMAGE: false,
  HAS_SKY_BACKGROUND: true,
  HAS_CLIENT_BACKGROUND: false,
};

function sourcesOf(packed: PackedScene): Record<string, TextureSource> {
  const { geometry, atlases, materials, emitters, punctualLights, sky } = packed;
  return {
    uRecords: geometry.records,
    uAttributes: geometry.attributes,
    uMaterials: materials.table,
    uAlbedos: packed.albedos.table,
    uEmitters: emitters.table,
    uPunctualLights: punctualLights.table,
    uColorAtlas: atlases.color,
    uDataAtlas: atlases.data,
    ...(sky && { uSky: sky.radiance, uSkySlots: sky.slots }),
    ...(packed.backgroundSky && { uBackground: packed.backgroundSky }),
  };
}

function skyUniforms(name: string, sky: Environment, camera: Camera): Uniforms {
  const { color, intensity } = sky;
  return {
    [`${name}Color`]: color.map((channel) => channel * intensity),
    [`${name}Turns`]: (rotationOf(sky, camera) / 360) % 1,
  };
}

/** A scene held on a device. Any number of tracers can share it. */
export class GpuScene {
  readonly device: Device;
  /** As start-up.ts finds them. */
  faults: DeviceFaults = {};
  #packed!: PackedScene;
  readonly #textures = new Map<TextureSource, { texture: WebGLTexture; warnings?: string[] }>();
  #updates: Promise<unknown> = Promise.resolve();
  #isDisposed = false;
  /** The scene whose textures a `branch` borrows. */
  #trunk: GpuScene | undefined;

  static async create(device: Device, scene: Scene, options?: TaskOptions): Promise<GpuScene> {
    const gpuScene = new GpuScene(device);
    await gpuScene.update(scene, options);
    return gpuScene;
  }

  private constructor(device: Device) {
    this.device = device;
  }

  /** A copy that can be updated by itself. It borrows these textures, so it serves only until this one is updated. */
  branch(): GpuScene {
    const branch = new GpuScene(this.device);
    [branch.faults, branch.#packed, branch.#trunk] = [this.faults, this.#packed, this];
    return branch;
  }

  get scene(): Scene {
    return this.#packed.scene;
  }

  /** The device's faults, the scene's own, what had to shrink to fit, and what this browser could not decode. */
  get warnings(): string[] {
    const { scene, geometry, atlases, sky } = this.#packed;
    const turned = geometry.solids.turned.map(
      (index) =>
        `A closed mesh of the glass "${scene.materials[index].name}" was wound inside out, and was turned.`,
    );
    const undecoded = [atlases.color, atlases.data].flatMap((atlas) => this.#uploaded(atlas)?.warnings ?? []);
    const faults = Object.entries(FAULT_WARNINGS).filter(([name]) => this.faults[name as keyof DeviceFaults]);
    return [
      ...faults.map(([, warning]) => warning),
      ...scene.warnings,
      ...turned,
      ...geometry.warnings,
      ...atlases.warnings,
      ...new Set(undecoded),
      ...(sky?.warnings ?? []),
    ];
  }

  /** The features that the trace shader needs code for. */
  get defines(): Defines {
    const { scene, geometry, materials, emitters, sky } = this.#packed;
    return {
      ...geometry.defines,
      ...surfaceDefines(geometry),
      ...materials.defines,
      ...this.#packed.albedos.defines,
      ...cameraDefines(scene.camera),
      HAS_EMITTERS: emitters.count > 0,
      USES_EMITTER_TREE: emitters.spread !== undefined,
      HAS_PUNCTUAL_LIGHTS: !!scene.lights?.length,
      HAS_LIGHT_DECAY: !!scene.lights?.some((light) => 'decay' in light),
      USES_PUNCTUAL_TREE: this.#packed.punctualLights.root > 0,
      USES_CACHE: false,
      ...(/AMD|Radeon/i.test(this.device.name) && { CLEARS_STACK: true }),
      HAS_SKY_IMAGE: !!sky,
      ...NO_BACKGROUND,
      HAS_CAUSTICS: scene.caustics !== false,
      USES_SOBOL: scene.sequence !== 'hash' && !this.faults.sobol,
    };
  }

  /** In place of some of `defines`, for a picture that shows the scene's background and ground. */
  get backgroundDefines(): typeof NO_BACKGROUND {
    const { scene, backgroundSky } = this.#packed;
    const HAS_GROUND = scene.ground === 'shadow';
    const HAS_CLIENT_BACKGROUND = !!scene.leavesBackground;
    const HAS_COVERAGE = HAS_GROUND || HAS_CLIENT_BACKGROUND || hasAlpha(scene.background);
    return {
      HAS_GROUND,
      HAS_COVERAGE,
      HAS_BACKGROUND: HAS_COVERAGE || !!backgroundSky,
      HAS_BACKGROUND_IMAGE: !!backgroundSky,
      HAS_SKY_BACKGROUND: !hasAlpha(scene.background),
      HAS_CLIENT_BACKGROUND,
    };
  }

  uniforms(width: number, height: number, camera = this.scene.camera): Uniforms {
    const { scene, geometry, emitters, punctualLights } = this.#packed;
    const sources = Object.entries(sourcesOf(this.#packed));
    return {
      ...Object.fromEntries(sources.map(([name, source]) => [name, this.#uploaded(source)?.texture])),
      ...cameraUniforms(camera, geometry.origin, width, height),
      uCameraSolids: this.#packed.cameraSolids,
      uGroundHeight: scene.ground === 'shadow' ? groundHeightOf(scene) - geometry.origin[1] : 0,
      uShadowOpacity: scene.shadowOpacity ?? 1,
      uFadedSize: scene.fadeShadows ? [width, height] : [0, 0],
      uBounces: scene.bounces,
      uEmitterCount: emitters.count,
      uInversePower: emitters.count > 0 ? 1 / emitters.power : 0,
      uEmitterSpread: emitters.spread ?? 0,
      uPunctualCount: punctualLights.listed,
      uPunctualRoot: punctualLights.root,
      ...skyUniforms('uSky', scene.environment, camera),
      ...skyUniforms('uBackground', scene.backgroundSky ?? scene.environment, camera),
    };
  }

  /** Redoes only what changed. Updates apply in the order asked for; one that fails or is cancelled changes nothing. */
  update(scene: Scene, options: TaskOptions = {}): Promise<void> {
    const update = this.#updates.then(async () => {
      const packers = backgroundPackers(options);
      const packed = await packScene(scene, {
        maxSide: this.device.maxSize,
        previous: this.#packed,
        packers,
      });
      try {
        this.#packed = await this.#upload(packed, options);
      } finally {
        this.#freeUnused();
      }
    });
    this.#updates = update.catch(() => {});
    return update;
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#freeUnused();
  }

  #uploaded(source: TextureSource) {
    return this.#textures.get(source) ?? (this.#trunk && this.#trunk.#textures.get(source));
  }

  /** Resolves to what the device took: where it has no room for the atlases or the sky, smaller ones. */
  async #upload(packed: PackedScene, options: TaskOptions): Promise<PackedScene> {
    const { gl, maxSize } = this.device;
    for (const source of Object.values(sourcesOf(packed))) {
      if (this.#uploaded(source)) continue;
      if (Math.max(source.width, source.height) > maxSize) {
        throw new InputError(
          `${packed.scene.name}: too large for this device, whose textures end at ${maxSize} a side`,
        );
      }
      try {
        const uploaded =
          'texels' in source
            ? { texture: createDataTexture(gl, source) }
            : await createAtlasTexture(gl, source, packed.scene.materials, options);
        this.#textures.set(source, uploaded);
      } catch (error) {
        this.device.assertAlive(); // A texture from before a lost context looks like one that got no memory.
        if (!(error instanceof NoRoomError)) throw error;
        const smaller = await this.#shrink(packed, source, options);
        if (!smaller) throw new DeviceError(`${packed.scene.name}: ${error.message}`, { cause: error });
        this.#freeUnused(smaller);
        return this.#upload(smaller, options);
      }
    }
    this.device.assertAlive();
    return packed;
  }

  async #shrink(packed: PackedScene, refused: TextureSource, options: TaskOptions) {
    if (refused === packed.sky?.radiance) return withSmallerSky(packed, backgroundPackers(options));
    return 'placements' in refused ? withSmallerAtlases(packed, this.device.maxSize) : undefined;
  }

  #freeUnused(next?: PackedScene): void {
    const kept = this.#isDisposed ? [] : [this.#packed, next];
    const inUse = kept.flatMap((packed) => (packed ? Object.values(sourcesOf(packed)) : []));
    for (const [source, { texture }] of this.#textures) {
      if (inUse.includes(source)) continue;
      this.device.gl.deleteTexture(texture);
      this.#textures.delete(source);
    }
  }
}

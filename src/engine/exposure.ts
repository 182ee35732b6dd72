import { isSame } from '../core/same.ts';
import type { GpuScene } from '../render/gpu-scene.ts';
import type { OptionValues } from '../scene/options.ts';
import type { Scene } from '../scene/scene.ts';

/** A look as a client asks for it. Its `exposure`, if given, takes the place of the scene's. */
export interface LookOptions extends Partial<OptionValues<'look'>> {
  /** Stops that are added to the exposure, metered or not. */
  compensation?: number;
}

/** The one place where exposure is decided. Everything after it gets a plain number of stops. */
export class Exposure {
  readonly #gpuScene: GpuScene;
  #reading: { lighting: unknown; stops: number } | undefined;

  constructor(gpuScene: GpuScene) {
    this.#gpuScene = gpuScene;
  }

  async stopsFor(look: LookOptions): Promise<number> {
    const { scene } = this.#gpuScene;
    const { exposure = scene.exposure ?? 0, compensation = 0 } = look;
    return (
      compensation + (exposure === 'auto' ? await this.#meter({ ...scene, ...scene.meteredAs }) : exposure)
    );
  }

  /** A reading holds until the lighting changes, so a moving camera does not pump it. */
  async #meter(scene: Scene): Promise<number> {
    const { objects, lights, materials, environment, isInTheOpen } = scene;
    const lighting = [objects, lights, materials.map(({ emission }) => emission), environment, isInTheOpen];
    if (!this.#reading || !isSame(lighting, this.#reading.lighting))
      this.#reading = {
        lighting,
        stops: await (await import('./meter.ts')).meterExposure(this.#gpuScene, scene),
      };
    return this.#reading.stops;
  }
}

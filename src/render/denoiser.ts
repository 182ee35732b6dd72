import type { Device } from '../gpu/device.ts';
import type { Target } from '../gpu/target.ts';

export const DENOISE_REACH = 0;

/** The filter's interface. It filters nothing yet. */
export class Denoiser {
  static async create(_: Device): Promise<Denoiser> {
    return new Denoiser();
  }

  async apply(target: Target): Promise<Target> {
    return target;
  }

  dispose(): void {}
}

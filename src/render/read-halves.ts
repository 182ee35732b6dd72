import type { Size } from '../core/image.ts';
import type { Device } from '../gpu/device.ts';
import { readLater } from '../gpu/read-later.ts';
import { shaderSource } from '../gpu/shader-source.ts';
import type { Target } from '../gpu/target.ts';

/** Linear RGBA in half floats, premultiplied, bottom row first: ready to be a texture. */
export interface HalfImage extends Size {
  data: Uint16Array;
}

/** The side of the target through which the picture is read, part by part. */
const SIDE = 256;

/** Reads the means of a tracer's sums, with little work on this thread. */
export class HalfReader {
  readonly #device: Device;
  readonly #part: Target;

  constructor(device: Device) {
    this.#device = device;
    this.#part = device.createTarget(SIDE, SIDE, 'byte');
  }

  async read(sums: Target): Promise<HalfImage> {
    const { width, height } = sums;
    const program = await this.#device.program(shaderSource('passes/pack-halves.glsl'));
    const coverage = sums.textureOf('coverage');
    const uniforms = { uSums: sums.texture, uCoverage: coverage ?? sums.texture, uHasCoverage: !!coverage };
    const parts = Math.ceil((2 * width * height) / SIDE ** 2);
    const bytes = new Uint8Array(4 * SIDE ** 2 * parts);
    const queue = (copy: (target: Target) => void) => {
      for (let part = 0; part < parts; part++) {
        this.#device.draw(
          program,
          { ...uniforms, uFirstTexel: part * SIDE ** 2, uRowTexels: SIDE },
          this.#part,
        );
        copy(this.#part);
      }
    };
    await readLater(this.#device, bytes.length, queue, (slice, offset) => bytes.set(slice, offset));
    return { width, height, data: new Uint16Array(bytes.buffer, 0, 4 * width * height) };
  }

  dispose(): void {
    this.#part.dispose();
  }
}

import { createTexture } from 'twgl.js';
import type { Device } from '../../gpu/device.ts';
import type { Program } from '../../gpu/programs.ts';
import type { Target } from '../../gpu/target.ts';
import { stretch, type Pair, type Vector } from './geometry.ts';

const NUMBERS_PER_ROW = 128;

interface ShaderResult {
  /** As `sampleVisibleHemisphere` returns it: of any length. */
  returned: Vector;
  wm: Vector;
}

/** By the index of the numbers. Unpacked on demand, since most results are only counted. */
export type Results = (index: number) => ShaderResult;

/** Runs programs of `passes/explain.glsl` on up to `capacity` pairs of numbers, and reads the results back. */
export class SamplerProbe {
  readonly #device: Device;
  readonly #target: Target;

  constructor(device: Device, capacity: number) {
    this.#device = device;
    this.#target = device.createTarget(2 * NUMBERS_PER_ROW, Math.ceil(capacity / NUMBERS_PER_ROW));
  }

  run(program: Program, us: Pair[], wi: Vector, alpha: Pair): Results {
    const { gl } = this.#device;
    const size = { width: NUMBERS_PER_ROW, height: this.#target.height };
    const src = new Float32Array(2 * size.width * size.height);
    for (let at = 0; at < 2 * us.length; at++) src[at] = us[at >> 1][at & 1];
    const numbers = createTexture(gl, {
      ...size,
      src,
      internalFormat: gl.RG32F,
      minMag: gl.NEAREST,
      auto: false,
    });
    const uniforms = { numbers, incident: wi, stretchedIncident: stretch(wi, alpha), roughness: alpha };
    this.#device.draw(program, uniforms, this.#target);
    const pixels = this.#target.readFloats();
    gl.deleteTexture(numbers);
    const vectorAt = (at: number): Vector => [pixels[at], pixels[at + 1], pixels[at + 2]];
    return (index) => ({ returned: vectorAt(8 * index), wm: vectorAt(8 * index + 4) });
  }

  dispose(): void {
    this.#target.dispose();
  }
}

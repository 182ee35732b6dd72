import type { ByteImage } from '../core/image.ts';
import type { Device, Rect } from '../gpu/device.ts';
import type { Program } from '../gpu/programs.ts';
import { shaderSource } from '../gpu/shader-source.ts';
import type { Target } from '../gpu/target.ts';
import { TONE_MAPS, type Look } from './look.ts';

export { DEFAULT_LOOK, TONE_MAPS, type Look, type ToneMap } from './look.ts';

const TONE_MAP_NAMES = Object.keys(TONE_MAPS);

/** Turns accumulated radiance into pixels for a screen. */
export class Display {
  readonly #device: Device;
  readonly #picture: Program;
  readonly #difference: Program;

  static async create(device: Device): Promise<Display> {
    const defines = Object.fromEntries(
      TONE_MAP_NAMES.map((name, id) => [`TONE_MAP_${name.toUpperCase()}`, id]),
    );
    const [picture, difference] = await Promise.all([
      device.program(shaderSource('passes/display.glsl', { defines })),
      device.program(shaderSource('passes/difference.glsl')),
    ]);
    return new Display(device, picture, difference);
  }

  private constructor(device: Device, picture: Program, difference: Program) {
    this.#device = device;
    this.#picture = picture;
    this.#difference = difference;
  }

  show(sums: Target, look: Look, viewport?: Rect): void {
    this.#draw(sums, look, null, viewport);
  }

  showDifference(a: Target, b: Target, gain: number, viewport?: Rect): void {
    this.#device.draw(this.#difference, { uA: a.texture, uB: b.texture, uGain: gain }, null, viewport);
  }

  clear(): void {
    const { gl } = this.#device;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 1]);
  }

  /** The pixels that `show` would draw, at the picture's own size. */
  read(sums: Target, look: Look): ByteImage {
    const { width, height } = sums;
    const target = this.#device.createTarget(width, height, 'byte');
    this.#draw(sums, look, target);
    const bottomUp = target.readBytes();
    target.dispose();

    const data = new Uint8Array(bottomUp.length);
    const stride = 4 * width;
    for (let y = 0; y < height; y++)
      data.set(bottomUp.subarray(y * stride, (y + 1) * stride), (height - 1 - y) * stride);
    return { width, height, data };
  }

  #draw(sums: Target, { exposure, toneMap }: Look, target: Target | null, viewport?: Rect): void {
    const uniforms = {
      uSums: sums.texture,
      uExposureScale: 2 ** exposure,
      uToneMap: TONE_MAP_NAMES.indexOf(toneMap),
    };
    this.#device.draw(this.#picture, uniforms, target, viewport);
  }
}

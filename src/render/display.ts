import type { ByteImage, FloatImage } from '../core/image.ts';
import type { Device } from '../gpu/device.ts';
import type { Program } from '../gpu/programs.ts';
import { shaderSource } from '../gpu/shader-source.ts';
import type { Target } from '../gpu/target.ts';
import { createDataTexture } from '../gpu/textures.ts';
import { backgroundColor, hasAlpha } from '../scene/background.ts';
import { OPTIONS, type Look } from '../scene/options.ts';

const TONE_MAP_NAMES = Object.keys(OPTIONS.toneMap.choices);

/** What lies under the picture. `OPAQUE` is for one that has no alpha, and `NONE` keeps the alpha. */
const UNDERLAY = { UNDERLAY_OPAQUE: 0, UNDERLAY_COLOR: 1, UNDERLAY_CHEQUER: 2, UNDERLAY_NONE: 3 };

/** Squares across the picture, so that they stay put while it sharpens. */
const CHEQUERS = 64;

export const DISPLAY_DEFINES = {
  ...UNDERLAY,
  ...Object.fromEntries(TONE_MAP_NAMES.map((name, id) => [`TONE_MAP_${name.toUpperCase()}`, id])),
};

type Sums = Pick<Target, 'width' | 'height' | 'texture'> & Partial<Pick<Target, 'textureOf'>>;

/** Turns accumulated radiance into pixels for a screen. */
export class Display {
  readonly #device: Device;
  readonly #picture: Program;

  static async create(device: Device): Promise<Display> {
    return new Display(
      device,
      await device.program(shaderSource('passes/display.glsl', { defines: DISPLAY_DEFINES })),
    );
  }

  private constructor(device: Device, picture: Program) {
    this.#device = device;
    this.#picture = picture;
  }

  show(sums: Target, look: Look, background?: string): void {
    this.#draw(sums, look, null, background);
  }

  clear(): void {
    const { gl } = this.#device;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 1]);
  }

  /** The pixels that `show` would draw, but with straight alpha in place of a chequerboard. */
  read(sums: Target, look: Look, background?: string): ByteImage {
    const { width, height } = sums;
    const bottomUp = this.#toBytes(sums, look, background);
    const data = new Uint8Array(bottomUp.length);
    const stride = 4 * width;
    for (let y = 0; y < height; y++)
      data.set(bottomUp.subarray(y * stride, (y + 1) * stride), (height - 1 - y) * stride);
    return { width, height, data };
  }

  /** A picture in memory, as `show` would draw it. */
  toneMap({ width, height, data }: FloatImage, look: Look): ByteImage {
    const texels = new Float32Array(4 * width * height);
    for (let from = 0, to = 0; from < data.length; from++, to += from % 3 === 0 ? 2 : 1)
      texels[to] = data[from];
    const texture = createDataTexture(this.#device.gl, { width, height, texels });
    try {
      return { width, height, data: this.#toBytes({ width, height, texture }, look) };
    } finally {
      this.#device.gl.deleteTexture(texture);
    }
  }

  #toBytes(sums: Sums, look: Look, background?: string): Uint8Array {
    const target = this.#device.createTarget(sums.width, sums.height, 'byte');
    try {
      this.#draw(sums, look, target, background);
      return target.readBytes();
    } finally {
      target.dispose();
    }
  }

  #draw(sums: Sums, look: Look, target: Target | null, background?: string): void {
    const coverage = hasAlpha(background) ? sums.textureOf?.('coverage') : undefined;
    const color = backgroundColor(background);
    const underlay = !coverage ? 'OPAQUE' : color ? 'COLOR' : target ? 'NONE' : 'CHEQUER';
    const uniforms = {
      uCoverage: coverage ?? sums.texture,
      uUnderlay: UNDERLAY[`UNDERLAY_${underlay}`],
      uUnderlayColor: color ?? [0, 0, 0],
      uChequerSize: Math.max(sums.width, sums.height) / CHEQUERS,
      uSums: sums.texture,
      uExposureScale: 2 ** look.exposure,
      uToneMap: TONE_MAP_NAMES.indexOf(look.toneMap),
    };
    this.#device.draw(this.#picture, uniforms, target);
  }
}

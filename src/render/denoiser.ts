import { isSame } from '../core/same.ts';
import type { Device, Uniforms } from '../gpu/device.ts';
import type { Program } from '../gpu/programs.ts';
import { shaderSource } from '../gpu/shader-source.ts';
import type { Target } from '../gpu/target.ts';
import NETWORK from './denoiser-network.json';

/** The most pixels away, along either axis, that a denoised pixel depends on. */
export const DENOISE_REACH = NETWORK.reduce((reach, { stride }) => reach + stride, 0);

/** A software rasteriser draws this many in some tens of milliseconds. */
const STRIP_PIXELS = 2 ** 17;

/** As `glsl/denoise/network.glsl` has them. */
const [INPUTS, HIDDEN_UNITS, OUTPUTS] = [20, 16, 6];

const foursIn = (count: number) => Array.from({ length: count / 4 }, (_, index) => 4 * index);
const vector = (values: number[], start: number, size = 4) =>
  `vec${size}(${values.slice(start, start + size)})`;

/** Four columns of a matrix that is stored column by column. */
function block(matrix: number[], height: number, column: number, row: number, rows = 4): string {
  return `mat4x${rows}(${[0, 1, 2, 3].map((step) => vector(matrix, (column + step) * height + row, rows))})`;
}

function weightsOf({ first, firstBias, second, secondBias }: (typeof NETWORK)[number]): string {
  const units = foursIn(HIDDEN_UNITS).map((unit, index) => {
    const fields = [
      ...foursIn(INPUTS).map((input) => block(first, HIDDEN_UNITS, input, unit)),
      vector(firstBias, unit),
      vector(firstBias, HIDDEN_UNITS + unit),
      block(second, OUTPUTS, unit, 0),
      block(second, OUTPUTS, unit, 4, 2),
    ];
    return `const Units UNITS_${index} = Units(${fields});\n`;
  });
  return `${units.join('')}const Outputs BIAS = Outputs(${vector(secondBias, 0)}, ${vector(secondBias, 4, 2)});`;
}

/** What each pass's shader includes. */
export const PASS_INCLUDES = NETWORK.map((pass) => ({ 'denoiser-weights': weightsOf(pass) }));

/** The layers of `glsl/denoise/state.glsl`, which go by position. */
function stateIn(target: Target): Uniforms {
  const [uColor, uNotes, uFacts] = target.layers.map((layer) => target.textureOf(layer));
  return { uColor, uNotes, uFacts };
}

/** Filters the noise out of a tracer's picture, and keeps its light. Start at `glsl/passes/denoise.glsl`. */
export class Denoiser {
  readonly #device: Device;
  readonly #programs: Program[];
  /** Passes go from one to the other, and the last leaves the result in one of them. */
  #targets: Target[] = [];

  static async create(device: Device): Promise<Denoiser> {
    const sources = [
      shaderSource('passes/denoise-start.glsl'),
      shaderSource('passes/denoise-finish.glsl'),
      ...PASS_INCLUDES.map((includes) => shaderSource('passes/denoise.glsl', { includes })),
    ];
    return new Denoiser(device, await Promise.all(sources.map((source) => device.program(source))));
  }

  private constructor(device: Device, programs: Program[]) {
    this.#device = device;
    this.#programs = programs;
  }

  /**
   * A denoised copy of a target with guides, valid until the next call. All its draws are queued at once,
   * so the tracer may go on during the wait.
   */
  async apply(noisy: Target): Promise<Target> {
    const [start, finish, ...passes] = this.#programs;
    const sums = {
      uSums: noisy.texture,
      uCoverage: noisy.textureOf('coverage') ?? noisy.texture,
      uHasCoverage: noisy.layers.includes('coverage'),
      uAlbedo: noisy.textureOf('albedo'),
      uNormal: noisy.textureOf('normal'),
    };
    let [front, back] = this.#targetsLike(noisy);
    this.#draw(start, sums, front);
    for (const [index, pass] of passes.entries()) {
      this.#draw(pass, { ...sums, ...stateIn(front), uStride: NETWORK[index].stride }, back);
      [front, back] = [back, front];
    }
    this.#draw(finish, { ...sums, ...stateIn(front) }, back);
    await this.#device.idle();
    return back;
  }

  dispose(): void {
    for (const target of this.#targets.splice(0)) target.dispose();
  }

  #targetsLike({ width, height, layers }: Target): Target[] {
    const fits = (own: Target) => isSame([own.width, own.height, own.layers], [width, height, layers]);
    if (!this.#targets.every(fits)) this.dispose();
    while (this.#targets.length < 2)
      this.#targets.push(this.#device.createTarget(width, height, 'float', layers));
    return this.#targets;
  }

  #draw(program: Program, uniforms: Uniforms, target: Target): void {
    const { width, height } = target;
    const rows = 4 * Math.ceil(STRIP_PIXELS / width / 4);
    for (let y = 0; y < height; y += rows) {
      this.#device.draw(program, uniforms, target, { x: 0, y, width, height: Math.min(rows, height - y) });
      this.#device.gl.flush();
    }
  }
}

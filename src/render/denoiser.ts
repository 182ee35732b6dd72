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
const INPUTS = ['colors', 'guides', 'trust', 'noteSums', 'noteSteps'];
const HIDDEN_UNITS = 16;
const OUTPUTS = 6;

/** Cuts a pass's matrices, which are stored column by column, into the blocks that the shader takes. */
function uniformsOf({ stride, first, firstBias, second, secondBias }: (typeof NETWORK)[number]): Uniforms {
  const block = (matrix: number[], height: number, column: number, row: number, rows = 4) =>
    [0, 1, 2, 3].flatMap((step) => matrix.slice((column + step) * height + row).slice(0, rows));
  const uniforms: Uniforms = {
    uStride: stride,
    uNotesBias: secondBias.slice(0, 4),
    uLogOddsBias: secondBias.slice(4),
  };
  for (let unit = 0; unit < HIDDEN_UNITS; unit += 4) {
    const fields = {
      ...Object.fromEntries(INPUTS.map((name, index) => [name, block(first, HIDDEN_UNITS, 4 * index, unit)])),
      straightBias: firstBias.slice(unit, unit + 4),
      diagonalBias: firstBias.slice(HIDDEN_UNITS + unit, HIDDEN_UNITS + unit + 4),
      notes: block(second, OUTPUTS, unit, 0),
      logOdds: block(second, OUTPUTS, unit, 4, 2),
    };
    for (const [name, values] of Object.entries(fields)) uniforms[`uUnits${unit / 4}.${name}`] = values;
  }
  return uniforms;
}

const PASSES = NETWORK.map(uniformsOf);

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
    const compile = (name: string) => device.program(shaderSource(`passes/${name}.glsl`));
    return new Denoiser(
      device,
      await Promise.all(['denoise-start', 'denoise', 'denoise-finish'].map(compile)),
    );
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
    const [start, filter, finish] = this.#programs;
    const sums = {
      uSums: noisy.texture,
      uMatte: noisy.textureOf('matte') ?? noisy.texture,
      uHasMatte: noisy.layers.includes('matte'),
      uAlbedo: noisy.textureOf('albedo'),
      uNormal: noisy.textureOf('normal'),
    };
    let [front, back] = this.#targetsLike(noisy);
    this.#draw(start, sums, front);
    for (const pass of PASSES) {
      this.#draw(filter, { ...sums, ...pass, ...stateIn(front) }, back);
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
    const fits = (own: Target) =>
      own.width === width && own.height === height && `${own.layers}` === `${layers}`;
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

import type { Device } from '../../gpu/device.ts';
import type { Program } from '../../gpu/programs.ts';
import type { Target } from '../../gpu/target.ts';
import type { CustomSource } from '../../sampler/custom-source.ts';
import { samplerShader } from '../sampler-shader.ts';
import { turnOf, type Incidence } from './grid.ts';

/** A change to a density: other arguments, or a factor. */
export interface Amendment {
  alpha?(alpha: number[]): number[];
  swapsNormal?: boolean;
  scale?: number;
  /** Of wi·wm, wm.z, G1(wi) and wi.z. */
  powers?: [number, number, number, number];
}

/** Evaluates the density that a user's sampler states, or else the visible normals', all over the grid. */
export class DensityPass {
  readonly #device: Device;
  readonly #program: Program;
  readonly #target: Target;

  private constructor(device: Device, program: Program, side: number) {
    this.#device = device;
    this.#program = program;
    this.#target = device.createTarget(side, side);
  }

  static async create(device: Device, source: CustomSource, side: number): Promise<DensityPass> {
    return new DensityPass(
      device,
      await device.program(samplerShader('passes/check-density.glsl', source)),
      side,
    );
  }

  /** Four floats a point. With `givesNormals`, they are its normal and its mass. */
  async points(
    incidence: Incidence,
    stream: number[],
    options: Amendment & { givesNormals?: boolean } = {},
  ): Promise<Float32Array> {
    const uniforms = {
      uWi: incidence.wi,
      uAlpha: incidence.alpha,
      uTurn: turnOf(incidence),
      uSide: this.#target.width,
      uStream: stream,
      uGivesNormals: options.givesNormals ?? false,
      uAmendedAlpha: options.alpha?.(incidence.alpha) ?? incidence.alpha,
      uSwapsNormal: options.swapsNormal ?? false,
      uScale: options.scale ?? 1,
      uPowers: options.powers ?? [0, 0, 0, 0],
    };
    this.#target.clear();
    this.#device.draw(this.#program, uniforms, this.#target);
    await this.#device.idle();
    return this.#target.readFloats();
  }

  dispose(): void {
    this.#target.dispose();
  }
}

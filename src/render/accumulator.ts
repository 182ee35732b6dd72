import type { Device, Uniforms } from '../gpu/device.ts';
import type { Program } from '../gpu/programs.ts';
import { readLater } from '../gpu/read-later.ts';
import { shaderSource } from '../gpu/shader-source.ts';
import type { Target } from '../gpu/target.ts';

/**
 * Each pixel's sum of samples, and their count. A pass adds samples to every pixel, strip by strip,
 * reading one target and writing the other, so it needs no float blending.
 */
export class Accumulator {
  /** Samples per pixel after the last complete pass. */
  samples = 0;
  /** The sums after that pass. */
  front: Target;
  /** Replaced whenever `front` changes, so that what is made from it can be kept until then. */
  revision = Symbol();
  #back: Target;
  readonly #device: Device;
  #pass: { samples: number; nextRow: number } | undefined;

  constructor(device: Device, width: number, height: number, layers = ['sums']) {
    this.#device = device;
    this.front = device.createTarget(width, height, 'float', layers);
    try {
      this.#back = device.createTarget(width, height, 'float', layers);
    } catch (error) {
      this.front.dispose();
      throw error;
    }
  }

  /** What the pass under way adds to each pixel. */
  get passSamples(): number | undefined {
    return this.#pass?.samples;
  }

  /** The target that the latest draw went to. */
  get lastDrawn(): Target {
    return this.#pass ? this.#back : this.front;
  }

  get #previous(): Uniforms {
    const { front } = this;
    return Object.fromEntries(front.layers.map((layer) => [`uPrevious_${layer}`, front.textureOf(layer)]));
  }

  clear(): void {
    this.front.clear();
    this.samples = 0;
    this.revision = Symbol();
    this.#pass = undefined;
  }

  abandonPass(): void {
    this.#pass = undefined;
  }

  /** Queues the next strip, opening a pass of `samples` if none is under way. Returns its number of paths. */
  drawStrip(program: Program, uniforms: Uniforms, samples: number, rows: number): number {
    const pass = (this.#pass ??= { samples, nextRow: 0 });
    const { width, height } = this.front;
    const strip = { x: 0, y: pass.nextRow, width, height: Math.min(rows, height - pass.nextRow) };
    const sums = { ...this.#previous, uSampleGoal: this.samples + pass.samples };
    this.#device.draw(program, { ...uniforms, ...sums }, this.#back, strip);

    pass.nextRow += strip.height;
    if (pass.nextRow === height) {
      [this.front, this.#back] = [this.#back, this.front];
      this.samples += pass.samples;
      this.revision = Symbol();
      this.#pass = undefined;
    }
    return width * strip.height * pass.samples;
  }

  /** A draw that traces nothing, since drivers finish compiling a program at its first use. */
  warmUp(program: Program, uniforms: Uniforms): void {
    const lastRow = { x: 0, y: this.front.height - 1, width: 1, height: 1 }; // Every pass draws it afterwards.
    const sums = { ...this.#previous, uSampleGoal: 0 };
    this.#device.draw(program, { ...uniforms, ...sums }, this.#back, lastRow);
  }

  /** How many samples the device left untraced by cutting draws short: in all, and in the worst pixel. */
  async countMissing(): Promise<{ total: number; most: number }> {
    const device = this.#device;
    // Counted on the device, since reading a large picture back takes a tenth of a second.
    const program = await device.program(shaderSource('passes/count-missing.glsl'));
    const columns = device.createTarget(this.front.width, 1);
    let [total, most] = [0, 0];
    const count = ({ buffer, length }: Uint8Array) => {
      const counts = new Float32Array(buffer, 0, length / 4);
      for (let at = 0; at < counts.length; at += 4)
        [total, most] = [total + counts[at], Math.max(most, counts[at + 1])];
    };
    try {
      device.draw(program, { uSums: this.front.texture, uSampleGoal: this.samples }, columns);
      await readLater(device, 16 * columns.width, (copy) => copy(columns), count);
    } finally {
      columns.dispose();
    }
    return { total, most };
  }

  dispose(): void {
    this.front.dispose();
    this.#back.dispose();
  }
}

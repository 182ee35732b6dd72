import { clamp } from '../core/clamp.ts';

import { decodeSrgb, type Size } from '../core/image.ts';
import type { Texture, Wrap } from '../scene/layered.ts';

type Span = [low: number, high: number];

/** The mean brightness of any rectangle of an emissive image, from a summed-area table. */
export class GlowMap {
  readonly mean: number;
  readonly #size: [number, number];
  readonly #sums: Float64Array;

  /** `pixels` are sRGB bytes with alpha, top row first. */
  constructor({ width, height }: Size, pixels: ArrayLike<number>) {
    const linear = Array.from({ length: 256 }, (_, byte) => decodeSrgb(byte / 255) / 3);
    const sums = new Float64Array((width + 1) * (height + 1));
    for (let y = 0, from = 0; y < height; y++) {
      for (let x = 0, row = 0, at = (y + 1) * (width + 1) + 1; x < width; x++, at++, from += 4) {
        row += linear[pixels[from]] + linear[pixels[from + 1]] + linear[pixels[from + 2]];
        sums[at] = sums[at - width - 1] + row;
      }
    }
    [this.#size, this.#sums] = [[width, height], sums];
    this.mean = sums.at(-1)! / (width * height);
  }

  /** Over the box around some UVs of a mesh: the mean, and the longer side in texels. */
  around(uvs: number[][], { transform, wrap, filter }: Texture): { mean: number; texels: number } {
    const [across, down] = this.#size.map((size, axis) => {
      const [a, b, c] = transform.slice(3 * axis);
      const places = uvs.map(([u, v]) => a * u + b * v + c);
      const [low, high] = [Math.min(...places), Math.max(...places)];
      // Linear filtering reaches half a texel further. The 0.01 only keeps a span from being empty.
      const blur = (filter === 'linear' ? 0.5 : 0.01) / size;
      return { texels: (high - low) * size, spans: withinImage([low - blur, high + blur], wrap[axis], size) };
    });
    let [sum, area] = [0, 0];
    for (const [left, right] of across.spans) {
      for (const [top, bottom] of down.spans) {
        sum += this.#sumTo(right, bottom) - this.#sumTo(left, bottom);
        sum -= this.#sumTo(right, top) - this.#sumTo(left, top);
        area += (right - left) * (bottom - top);
      }
    }
    return { mean: Math.max(sum / area, 0) || 0, texels: Math.max(across.texels, down.texels) };
  }

  /** From the top left corner to a point, in texels. */
  #sumTo(x: number, y: number): number {
    const [width, height] = this.#size;
    const [column, row] = [Math.min(Math.floor(x), width - 1), Math.min(Math.floor(y), height - 1)];
    const along = (at: number) => this.#sums[at] + (x - column) * (this.#sums[at + 1] - this.#sums[at]);
    const above = along(row * (width + 1) + column);
    return above + (y - row) * (along((row + 1) * (width + 1) + column) - above);
  }
}

/** The parts of an image, in texels, that a span of texture coordinates covers. */
function withinImage([low, high]: Span, wrap: Wrap, size: number): Span[] {
  if (wrap === 'clamp') return [[clamp(low * size, 0, size - 0.01), clamp(high * size, 0.01, size)]];
  if (!(high - low < 1)) return [[0, size]];
  return [Math.floor(low), Math.floor(low) + 1].map((tile) => {
    const [from, to] = [low, high].map((end) => size * clamp(end - tile, 0, 1));
    return wrap === 'mirror' && tile % 2 !== 0 ? [size - to, size - from] : [from, to];
  });
}

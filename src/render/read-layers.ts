import { clamp } from '../core/clamp.ts';
import { decodeSrgb, type FloatImage } from '../core/image.ts';
import type { Target } from '../gpu/target.ts';
import { backgroundColor } from '../scene/background.ts';

/** Top row first. `albedo` and `normal` have three floats per pixel, and `alpha` and `depth` one. */
export interface LayeredImage extends FloatImage {
  alpha?: Float32Array;
  albedo?: Float32Array;
  normal?: Float32Array;
  depth?: Float32Array;
}

/**
 * The means of a tracer's sums. Over `transparent` the radiance is premultiplied, and comes with its alpha.
 * A colour behind it gets the radiance that shows as that colour at `exposure`, in stops.
 */
export function readLayers(target: Target, background?: string, exposure = 0): LayeredImage {
  const { width, height, layers } = target;
  const sums = target.readFloats();
  const meansOf = (floats: Float32Array, first: number, channels: number) => {
    const means = new Float32Array(channels * width * height);
    for (let y = 0, to = 0; y < height; y++) {
      for (let from = 4 * width * (height - 1 - y), x = 0; x < width; x++, from += 4) {
        for (let channel = first; channel < first + channels; channel++)
          means[to++] = floats[from + channel] / (sums[from + 3] || 1);
      }
    }
    return means;
  };
  const image: LayeredImage = { width, height, data: meansOf(sums, 0, 3) };

  if (layers.includes('coverage')) {
    // A shadow is an estimate, whose noise can pass either end.
    const alpha = meansOf(target.readFloats('coverage'), 0, 1).map((value) => clamp(value, 0, 1));
    const behind = backgroundColor(background)?.map((part) => decodeSrgb(part) / 2 ** exposure) ?? [0, 0, 0];
    image.data = image.data.map(
      (value, at) => Math.max(value, 0) + (1 - alpha[Math.floor(at / 3)]) * behind[at % 3],
    );
    if (background === 'transparent') image.alpha = alpha;
  }
  if (layers.includes('normal')) {
    const normals = target.readFloats('normal');
    image.albedo = meansOf(target.readFloats('albedo'), 0, 3);
    image.normal = meansOf(normals, 0, 3);
    image.depth = meansOf(normals, 3, 1);
  }
  return image;
}

import { decodeSrgb } from '../../core/image.ts';
import type { Rgb } from '../../scene/scene.ts';

// A colour picker speaks sRGB; the scene's colours are linear.

export function toHex(color: Rgb): string {
  const channels = color.map((linear) => {
    const encoded = linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
    return Math.round(255 * Math.min(encoded, 1))
      .toString(16)
      .padStart(2, '0');
  });
  return `#${channels.join('')}`;
}

export function fromHex(hex: string): Rgb {
  return [1, 3, 5].map((start) => {
    const encoded = parseInt(hex.slice(start, start + 2), 16) / 255;
    return decodeSrgb(encoded);
  }) as Rgb;
}

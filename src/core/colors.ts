import { clamp } from './clamp.ts';

/** sRGB bytes. */
export type Color = [number, number, number];

/** A's and B's colours in every picture and curve. Colour-blind readers can tell them apart. */
export const ACCENTS = { a: [255, 165, 61], b: [77, 178, 255] } satisfies Record<string, Color>;

/** Evenly spaced colours, from a scale's low end to its high one. */
export type Ramp = Color[];

/** B's colour below zero, A's above. */
export const SIGNED_RAMP: Ramp = [ACCENTS.b, [10, 10, 10], ACCENTS.a];

/** Grows steadily lighter, so that it reads without colour too. */
export const MAGNITUDE_RAMP: Ramp = [
  [10, 10, 10],
  [72, 26, 112],
  [180, 56, 112],
  [248, 140, 80],
  [252, 246, 190],
];

/** Smith and van der Walt's magma (CC0), in which FLIP is always shown. */
export const MAGMA_RAMP: Ramp = [
  0x000004, 0x0a0822, 0x1d1147, 0x36106b, 0x51127c, 0x6a1c81, 0x832681, 0x9c2e7f, 0xb73779, 0xd0416f,
  0xe75263, 0xf56b5c, 0xfc8961, 0xfea772, 0xfec488, 0xfde2a3, 0xfcfdbf,
].map((hex) => [hex >> 16, (hex >> 8) & 255, hex & 255]);

/** Writes the colour at `position`, from 0 to 1, as an opaque pixel at byte `at`. */
export function paint(
  pixels: Uint8Array | Uint8ClampedArray,
  at: number,
  ramp: Ramp,
  position: number,
): void {
  const scaled = clamp(position || 0, 0, 1) * (ramp.length - 1);
  const stop = Math.min(Math.floor(scaled), ramp.length - 2);
  for (let channel = 0; channel < 3; channel++) {
    const low = ramp[stop][channel];
    pixels[at + channel] = Math.round(low + (scaled - stop) * (ramp[stop + 1][channel] - low));
  }
  pixels[at + 3] = 255;
}

export function cssColor(color: Color): string {
  return `rgb(${color.join(' ')})`;
}

export function cssGradient(ramp: Ramp): string {
  return `linear-gradient(to right, ${ramp.map(cssColor).join(', ')})`;
}

import { layeredMaterial, type LayeredMaterial } from '../../scene/layered.ts';

/** Floats a little above 1 are rounding or overexposure, and not bytes. */
const BRIGHTEST_FRACTION = 2;

/** Scales colours to run from 0 to 1. Where no type gives `white`, tools write either 1 or 255 for it. */
export function toFractions(colors: Float32Array, white?: number): Float32Array {
  const scale = white ?? (colors.some((value) => value > BRIGHTEST_FRACTION) ? 255 : 1);
  return colors.map((value) => value / scale);
}

/** Shows a mesh's colours or texture as they are, with no highlight. */
export function matteMaterial(name: string, textures: LayeredMaterial['textures'] = {}): LayeredMaterial {
  return layeredMaterial({ name, specular: 0, textures });
}

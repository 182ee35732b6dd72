import type { Size } from '../core/image.ts';
import type { Rect, Uniforms } from '../gpu/device.ts';
import type { Defines } from '../gpu/shader-source.ts';
import type { Timer } from '../gpu/timer.ts';
import type { PictureOptions } from '../scene/options.ts';

export interface TracerSettings extends Size, PictureOptions {
  /** Takes the place of `seed` for scattering, so that two pictures can share all their other numbers. */
  scatterSeed?: number;
  /** Shows the scene's background and ground, where the lab sees the sky alone. */
  backdrop?: boolean;
  /** Also gathers albedo, normals, depth and variance. */
  guides?: boolean;
  /** In a room where light is scarce, first learns where it comes from, and steers paths there. */
  beacons?: boolean;
  /** The whole picture's size, and where the tracer's own pixels lie in it, from the bottom left. */
  tile?: Rect;
  /** A shader that runs in the place of `passes/trace.glsl`, with what it needs besides the scene. */
  pass?: { entry: string; defines?: Defines; uniforms?: Uniforms; layers?: string[] };
}

export type TracerOptions = Size & Partial<TracerSettings> & { timer?: Timer };

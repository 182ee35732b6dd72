import type { Display } from '../render/display.ts';
import type { PathTracer } from '../render/path-tracer.ts';
import type { Look } from '../scene/options.ts';
import { encodeExr } from './exr.ts';
import type { ImageFormat } from './formats.ts';
import { encodePfm } from './pfm.ts';
import { encodePng } from './png.ts';

export type { ImageFormat };

/** A PNG is the picture as displayed. EXR and PFM hold linear radiance, which `look` does not touch. */
export function encodeRender(
  tracer: PathTracer,
  display: Display,
  look: Look,
  format: ImageFormat,
): Uint8Array {
  switch (format) {
    case 'png':
      return encodePng(display.read(tracer.target, look));
    case 'exr':
      return encodeExr(tracer.read());
    case 'pfm':
      return encodePfm(tracer.read());
  }
}

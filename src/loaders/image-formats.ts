import type { FloatImage } from '../core/image.ts';
import type { FormatTable } from './read-as.ts';

/** Skies that may as well be textures. */
const SRGB_NAMES = { png: 'PNG', jpg: 'JPEG', jpeg: 'JPEG', webp: 'WebP' };
export const SRGB_EXTENSIONS = Object.keys(SRGB_NAMES);

export const IMAGE_FORMATS: FormatTable<FloatImage & { warnings?: string[] }> = {
  hdr: { name: 'HDR', load: () => import('./hdr.ts') },
  exr: { name: 'EXR', load: () => import('./exr/exr.ts') },
  pfm: { name: 'PFM', load: () => import('./pfm.ts') },
  ...Object.fromEntries(
    Object.entries(SRGB_NAMES).map(([extension, name]) => [
      extension,
      { name, load: () => import('./srgb-sky.ts') },
    ]),
  ),
};

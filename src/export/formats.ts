export const LOSSLESS_FORMATS = ['png', 'exr', 'pfm'] as const;
export const IMAGE_FORMATS = [...LOSSLESS_FORMATS, 'jpg', 'webp'] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** The other formats hold the picture as displayed. */
export const isLinear = (format: string): format is 'exr' | 'pfm' => format === 'exr' || format === 'pfm';

/** What an EXR can hold besides the picture. */
export const EXTRA_LAYERS = ['albedo', 'normal', 'depth'] as const;
export type ExtraLayer = (typeof EXTRA_LAYERS)[number];

/** The longest side of a picture that is saved. */
export const MAX_EXPORT_SIDE = 32_768;

/** 16,383 is WebP's limit. JPEG shares it, since it too is encoded whole, from a canvas. */
export const maxSideOf = (format: string) =>
  format === 'png' || isLinear(format) ? MAX_EXPORT_SIDE : 16_383;

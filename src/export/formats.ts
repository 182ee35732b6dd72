export const IMAGE_FORMATS = ['png', 'exr', 'pfm'] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** What an EXR can hold besides the picture. */
export const EXTRA_LAYERS = ['albedo', 'normal', 'depth'] as const;
export type ExtraLayer = (typeof EXTRA_LAYERS)[number];

/** The longest side of a picture that is saved. */
export const MAX_EXPORT_SIDE = 32_768;

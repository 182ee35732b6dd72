export const IMAGE_FORMATS = ['png', 'exr', 'pfm'] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

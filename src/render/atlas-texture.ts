import { createTexture } from 'twgl.js';
import { texturesOf, type Atlas } from '../accel/atlas.ts';
import type { Size } from '../core/image.ts';
import type { TaskOptions } from '../core/tasks.ts';
import { withoutExif } from '../core/without-exif.ts';
import { checkAllocation } from '../gpu/allocation.ts';
import type { TextureImage, TextureSlot } from '../scene/layered.ts';
import type { Material } from '../scene/scene.ts';

/** The texel that leaves a material as it would be with no texture, where that is not white. Nothing glows. */
const BLANK_TEXELS: Partial<Record<TextureSlot, number[]>> = {
  emission: [0, 0, 0, 255],
  normal: [128, 128, 255, 255],
  clearcoatNormal: [128, 128, 255, 255],
  anisotropy: [255, 128, 255, 255],
};

function blankFor(image: TextureImage, materials: Material[]): TextureImage {
  const [slot] = materials.flatMap(texturesOf).find(([, texture]) => texture.image === image)!;
  const pixels = Uint8Array.from(BLANK_TEXELS[slot] ?? [255, 255, 255, 255]);
  return { name: image.name, width: 1, height: 1, pixels };
}

/** The bytes as the file has them: glTF ignores colour profiles, and keeps colour where alpha is zero. */
export function decodeImage(image: TextureImage, { width, height }: Size): Promise<ImageBitmap> {
  const source =
    'file' in image
      ? withoutExif(image.file)
      : new ImageData(Uint8ClampedArray.from(image.pixels), image.width, image.height);
  return createImageBitmap(source, {
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
    resizeWidth: width,
    resizeHeight: height,
    resizeQuality: 'medium',
  });
}

/**
 * Decodes one image at a time, off the main thread, so that only the device ever holds them all.
 * One that cannot be decoded is left blank, with a warning.
 */
export async function createAtlasTexture(
  gl: WebGL2RenderingContext,
  { width, height, layers, isSrgb, placements }: Atlas,
  materials: Material[],
  { signal, onProgress }: TaskOptions,
): Promise<{ texture: WebGLTexture; warnings: string[] }> {
  const warnings: string[] = [];
  const target = gl.TEXTURE_2D_ARRAY;
  const internalFormat = isSrgb ? gl.SRGB8_ALPHA8 : gl.RGBA8;
  const texture = createTexture(gl, {
    target,
    internalFormat,
    width,
    height,
    depth: layers,
    minMag: gl.NEAREST,
    auto: false,
  });
  const check = () => checkAllocation(gl, texture, 4 * width * height * layers, layers);
  check();
  try {
    for (const [index, [image, place]] of [...placements].entries()) {
      onProgress?.('Decoding textures', index / placements.size);
      const bitmap = await decodeImage(image, place).catch(() => {
        warnings.push(
          `${image.name}: the image is damaged, or in a format that this browser lacks. The model is shown without it.`,
        );
        return decodeImage(blankFor(image, materials), place);
      });
      gl.bindTexture(target, texture);
      gl.texSubImage3D(
        target,
        0,
        place.x,
        place.y,
        place.layer,
        place.width,
        place.height,
        1,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        bitmap,
      );
      bitmap.close();
      signal?.throwIfAborted();
    }
    check(); // Some drivers look for the memory only when it is first written.
    return { texture, warnings };
  } catch (error) {
    gl.deleteTexture(texture);
    throw error;
  }
}

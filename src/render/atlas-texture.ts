import { createTexture } from 'twgl.js';
import type { Atlas, Placement } from '../accel/atlas.ts';
import { InputError } from '../core/errors.ts';
import type { TaskOptions } from '../core/tasks.ts';
import type { TextureImage } from '../scene/layered.ts';
import { withoutExif } from './without-exif.ts';

/** The bytes as the file has them: glTF ignores colour profiles, and keeps colour where alpha is zero. */
function decode(image: TextureImage, { width, height }: Placement): Promise<ImageBitmap> {
  const source =
    'file' in image
      ? withoutExif(image.file as Uint8Array<ArrayBuffer>)
      : new ImageData(Uint8ClampedArray.from(image.pixels), image.width, image.height);
  return createImageBitmap(source, {
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
    resizeWidth: width,
    resizeHeight: height,
    resizeQuality: 'medium',
  }).catch((cause) => {
    throw new InputError(`${image.name}: the image is damaged, or in a format that this browser lacks`, {
      cause,
    });
  });
}

/** Decodes one image at a time, off the main thread, so that only the device ever holds them all. */
export async function createAtlasTexture(
  gl: WebGL2RenderingContext,
  { width, height, layers, isSrgb, placements }: Atlas,
  { signal, onProgress }: TaskOptions,
): Promise<WebGLTexture> {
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
  try {
    for (const [index, [image, place]] of [...placements].entries()) {
      onProgress?.('Decoding textures', index / placements.size);
      const bitmap = await decode(image, place);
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
    return texture;
  } catch (error) {
    gl.deleteTexture(texture);
    throw error;
  }
}

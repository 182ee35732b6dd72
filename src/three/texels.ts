// The contents of a texture's image, whatever holds them.
import {
  DataUtils,
  FloatType,
  HalfFloatType,
  SRGBColorSpace,
  UnsignedByteType,
  type CompressedTexture,
  type Texture,
  type TypedArray,
} from 'three';
import { InputError } from '../core/errors.ts';
import { decodeSrgb, type Size } from '../core/image.ts';
import { readBack } from './read-back.ts';
import { is, type Reading } from './reading.ts';

/** RGBA, in the order of the source's rows. Bytes run to 255, and floats to 1 or beyond. */
export interface Texels extends Size {
  data: Uint8Array | Float32Array;
  isSrgb: boolean;
  /** The first row lies at v = 1. */
  isFlipped: boolean;
}

type DataImage = Size & { data: TypedArray };

export const isOnGpuAlone = (texture: Texture) =>
  texture.isRenderTargetTexture || is<CompressedTexture>(texture, 'isCompressedTexture');

/** WebGL takes a bitmap as it is, whatever `flipY` says. */
export const isFlipped = (texture: Texture, image: unknown = texture.image) =>
  texture.flipY && !isOnGpuAlone(texture) && !(image instanceof ImageBitmap);

export function rendererFor({ renderer }: Reading) {
  if (renderer) return renderer;
  throw new InputError(
    'only the GPU holds it. Pass your WebGLRenderer, as in fromThree(scene, camera, { renderer }).',
  );
}

/** `image` is the texture's own, or a face of a cube. Throws an InputError that says what to do. */
export function readTexels(texture: Texture, reading: Reading, image: unknown = texture.image): Texels {
  if (isOnGpuAlone(texture))
    return { ...readBack(texture, rendererFor(reading)), isSrgb: false, isFlipped: false };
  if (!image || (image as HTMLImageElement).complete === false)
    throw new InputError('it has not loaded yet. Wait for it, as with loadAsync.');
  const isData = 'data' in (image as object) && !(image instanceof ImageData);
  const texels = isData ? fromData(image as DataImage, texture) : fromPicture(image as TexImageSource);
  return { ...texels, isSrgb: texture.colorSpace === SRGBColorSpace, isFlipped: isFlipped(texture, image) };
}

/** What takes a stored value of a colour channel to a linear one. */
export function decoderOf({ data, isSrgb }: Texels): (value: number) => number {
  const decode = isSrgb ? decodeSrgb : (value: number) => value;
  if (data instanceof Float32Array) return decode;
  const table = Float32Array.from({ length: 256 }, (_, byte) => decode(byte / 255));
  return (byte) => table[byte];
}

function fromData({ width, height, data: values }: DataImage, { type }: Texture) {
  const channels = Math.floor((values?.length ?? 0) / (width * height));
  if (
    !(channels >= 1 && channels <= 4) ||
    ![UnsignedByteType, HalfFloatType, FloatType].includes(type as never)
  )
    throw new InputError(
      'its data is missing or packed. Use bytes, half floats or floats, one to four a texel.',
    );
  const isBytes = type === UnsignedByteType;
  const data = new (isBytes ? Uint8Array : Float32Array)(4 * width * height);
  for (let texel = 0; texel < width * height; texel++) {
    data[4 * texel + 3] = isBytes ? 255 : 1;
    for (let channel = 0; channel < channels; channel++) {
      const value = values[channels * texel + channel];
      data[4 * texel + channel] = type === HalfFloatType ? DataUtils.fromHalfFloat(value) : value;
    }
  }
  return { width, height, data };
}

let sharedContext: WebGL2RenderingContext | undefined;

/** Through WebGL, as three does it: a 2D canvas would lose the colour of what is transparent. */
function fromPicture(picture: TexImageSource) {
  const sizes = picture as Partial<HTMLVideoElement & HTMLImageElement & VideoFrame>;
  const width = sizes.videoWidth ?? sizes.displayWidth ?? sizes.naturalWidth ?? sizes.width!;
  const height = sizes.videoHeight ?? sizes.displayHeight ?? sizes.naturalHeight ?? sizes.height!;
  const gl = (sharedContext ??= borrowContext());
  const [texture, framebuffer] = [gl.createTexture(), gl.createFramebuffer()];
  try {
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, picture);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE) throw new RangeError();
    const data = new Uint8Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
    return { width, height, data };
  } catch (cause) {
    throw new InputError(
      'its image is empty, too large, or from a site that does not allow it to be read (CORS).',
      { cause },
    );
  } finally {
    gl.deleteTexture(texture);
    gl.deleteFramebuffer(framebuffer);
  }
}

/** A page may hold only a few contexts, so this one goes as soon as the conversion yields. */
function borrowContext(): WebGL2RenderingContext {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2')!;
  gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
  queueMicrotask(() => {
    sharedContext = undefined;
    gl.getExtension('WEBGL_lose_context')?.loseContext();
  });
  return gl;
}

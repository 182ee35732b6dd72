import { InputError } from '../../core/errors.ts';
import { once } from '../../core/once.ts';
import type { Texture, TextureImage, Wrap } from '../../scene/layered.ts';
import { readTextureImage } from '../texture-image.ts';
import type { Asset } from './asset.ts';
import type { TextureInfo } from './material-schema.ts';

const WRAPS: Partial<Record<number, Wrap>> = { 33071: 'clamp', 33648: 'mirror' };
const NEAREST = 9728;

/** Which TEXCOORD attribute a texture reads. */
export function texCoordOf(info: TextureInfo): number {
  return info.extensions?.KHR_texture_transform?.texCoord ?? info.texCoord;
}

export type TextureReader = (info: TextureInfo, uvSet: 0 | 1) => Promise<Texture | undefined>;

/** A texture that cannot be read gives a warning and nothing. Each image is read once. */
export function textureReader(asset: Asset): TextureReader {
  const imageAt = once((index: number) => orWarning(asset, readImage(asset, index)));

  const read: TextureReader = async (info, uvSet) => {
    const { source, sampler, extensions } = asset.item('textures', info.index);
    const { wrapS = 0, wrapT = 0, magFilter } = sampler === undefined ? {} : asset.item('samplers', sampler);
    // Beside an extension's image, `source` is the fallback. It goes before AVIF, which not every browser decodes.
    const sources = [
      extensions?.EXT_texture_webp?.source,
      extensions?.KHR_texture_basisu?.source,
      source ?? extensions?.EXT_texture_avif?.source,
    ].filter((index) => index !== undefined);
    if (sources.length === 0) throw asset.fault(`textures[${info.index}] has no image of a known kind`);

    let image: TextureImage | undefined;
    for (const index of sources) image ??= await imageAt(index);
    return (
      image && {
        image,
        uvSet,
        transform: uvTransform(info),
        wrap: [WRAPS[wrapS] ?? 'repeat', WRAPS[wrapT] ?? 'repeat'],
        filter: magFilter === NEAREST ? 'nearest' : 'linear',
        scale: info.scale,
      }
    );
  };
  return (info, uvSet) => orWarning(asset, read(info, uvSet));
}

async function orWarning<Result>(asset: Asset, reading: Promise<Result>): Promise<Result | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    asset.warn(`a texture was left out: ${error.message.replace(`${asset.path}: `, '')}`);
    return undefined;
  }
}

async function readImage(asset: Asset, index: number): Promise<TextureImage> {
  const { name, uri, bufferView } = asset.item('images', index);
  const label = name || `images[${index}]`;
  // A copy, so that the image does not keep the whole buffer alive.
  if (bufferView !== undefined)
    return readTextureImage(new Uint8Array(await asset.bufferView(bufferView)), label);
  if (!uri) throw asset.fault(`${label} has no data`);
  const { path, bytes } = await asset.reference(uri);
  return readTextureImage(bytes, /^data:/i.test(uri) ? label : path);
}

/** Scale, then rotate, then offset. The rotation is anticlockwise in an image whose v runs down. */
function uvTransform({ extensions }: TextureInfo): number[] {
  if (!extensions?.KHR_texture_transform) return [1, 0, 0, 0, 1, 0];
  const { offset, rotation, scale } = extensions.KHR_texture_transform;
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return [cos * scale[0], sin * scale[1], offset[0], -sin * scale[0], cos * scale[1], offset[1]];
}

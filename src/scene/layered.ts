import {
  defaultsOf,
  OTHER_TEXTURES,
  PARAMETERS,
  type ParametersWith,
  type ParameterValues,
} from './material-parameters.ts';

/** A picture for a surface: a PNG, JPEG or WebP file as it stands, or else RGBA bytes, top row first. */
export type TextureImage = { name: string; width: number; height: number } & (
  { file: Uint8Array } | { pixels: Uint8Array; hasAlpha?: boolean }
);

export type Wrap = 'repeat' | 'clamp' | 'mirror';

export interface Texture {
  /** Textures that share this object share its memory on the device. */
  image: TextureImage;
  /** `Mesh.uvs` or `Mesh.secondUvs`. */
  uvSet: 0 | 1;
  /** `[a, b, c, d, e, f]` reads the image at (a·u + b·v + c, d·u + e·v + f). */
  transform: number[];
  wrap: [u: Wrap, v: Wrap];
  filter: 'linear' | 'nearest';
  /** Of a normal map's slopes, or a bump map's heights. In an opacity map, 0 means that alpha alone counts. */
  scale?: number;
  /** What a bump map's heights are measured in: the scene's units unless given, or the width of a texel or a pixel. */
  unit?: 'scene' | 'texel' | 'pixel';
}

export type TextureSlot = ParametersWith<{ texture: string }> | keyof typeof OTHER_TEXTURES;

/** Each slot's encoding. The shader chooses the channels: see glsl/materials/load-layers.glsl. */
export const TEXTURE_SLOTS = {
  ...Object.fromEntries(PARAMETERS.flatMap(([name, { texture }]) => (texture ? [[name, texture]] : []))),
  ...OTHER_TEXTURES,
} as Record<TextureSlot, 'srgb' | 'linear'>;

export type LayeredValues = Pick<ParameterValues, ParametersWith<{ defaults: { layered: unknown } }>>;
type Part = ParametersWith<{ part: string }>;

/** glTF's metallic-roughness material. A mesh's vertex colours multiply `color` and `opacity`. */
export interface LayeredMaterial extends Omit<LayeredValues, Part>, Partial<Pick<LayeredValues, Part>> {
  type: 'layered';
  name: string;
  textures: Partial<Record<TextureSlot, Texture>>;
  /** The camera's own rays miss it, as they do three.js's area lights. */
  isUnseen?: boolean;
  /** What its mask keeps is only as solid as its opacity says. */
  blendsAboveCutoff?: boolean;
  /** Of two surfaces in one place, the higher lies on top. 0 unless given. */
  priority?: number;
}

/** A white, rough non-metal with no optional part, changed by `own`. */
export function layeredMaterial(own: Partial<LayeredMaterial>): LayeredMaterial {
  const values = defaultsOf('layered') as LayeredValues;
  for (const [name, { part }] of PARAMETERS) if (part) delete (values as Partial<ParameterValues>)[name];
  return { type: 'layered', name: 'default', ...values, textures: {}, ...own };
}

/** The whole image once, repeated beyond its edges, changed by `own`. */
export function textureOf(image: TextureImage, own: Partial<Texture> = {}): Texture {
  return {
    image,
    uvSet: 0,
    transform: [1, 0, 0, 0, 1, 0],
    wrap: ['repeat', 'repeat'],
    filter: 'linear',
    ...own,
  };
}

import type { Rgb } from './scene.ts';

/** A picture for a surface: a PNG, JPEG or WebP file as it stands, or else RGBA bytes, top row first. */
export type TextureImage = { name: string; width: number; height: number } & (
  { file: Uint8Array } | { pixels: Uint8Array }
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
  /** Of a normal map's slopes. */
  scale?: number;
}

/** What each texture multiplies or sets, with glTF's channels. Those marked sRGB are decoded; the rest are linear. */
export const TEXTURE_SLOTS = {
  /** RGB times `color`, and alpha times `opacity`. */
  color: { isSrgb: true },
  emission: { isSrgb: true },
  /** Blue times `metallic`, and green times `roughness`. */
  metallicRoughness: { isSrgb: false },
  normal: { isSrgb: false },
  /** Alpha. */
  specular: { isSrgb: false },
  specularColor: { isSrgb: true },
  /** A direction in red and green, and blue times the strength. */
  anisotropy: { isSrgb: false },
  /** Red. */
  transmission: { isSrgb: false },
  /** Red. */
  clearcoat: { isSrgb: false },
  /** Green. */
  clearcoatRoughness: { isSrgb: false },
  clearcoatNormal: { isSrgb: false },
  /** These three are grey images, as MTL files have them. `opacity` takes red times alpha. */
  metallic: { isSrgb: false },
  roughness: { isSrgb: false },
  opacity: { isSrgb: false },
};

export type TextureSlot = keyof typeof TEXTURE_SLOTS;

/**
 * glTF's metallic-roughness material. A mesh's vertex colours multiply `color` and `opacity`. The shader has
 * code for each optional part that some material has, whatever its numbers.
 */
export interface LayeredMaterial {
  type: 'layered';
  name: string;
  emission: Rgb;
  color: Rgb;
  metallic: number;
  /** Its square is GGX's α. */
  roughness: number;
  ior: number;
  specular: number;
  specularColor: Rgb;
  /** From behind: not there (unless it bounds a volume), the same but for its emission, or the same. */
  backFace: 'hidden' | 'dark' | 'same';
  /** With a `cutoff` a point is there or not. Without, it is there in proportion. */
  opacity?: { factor: number; cutoff?: number };
  /** `rotation` is in degrees, from the tangent towards the bitangent. */
  anisotropy?: { strength: number; rotation: number };
  /** A thin wall, unless it has a volume, in which white light turns to `color` over `distance`. */
  transmission?: { factor: number; volume?: { color: Rgb; distance: number } };
  clearcoat?: { factor: number; roughness: number };
  textures: Partial<Record<TextureSlot, Texture>>;
}

/** A white, rough non-metal, changed by `own`. */
export function layeredMaterial(own: Partial<LayeredMaterial>): LayeredMaterial {
  return {
    type: 'layered',
    name: 'default',
    emission: [0, 0, 0],
    color: [1, 1, 1],
    metallic: 0,
    roughness: 1,
    ior: 1.5,
    specular: 1,
    specularColor: [1, 1, 1],
    backFace: 'dark',
    textures: {},
    ...own,
  };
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

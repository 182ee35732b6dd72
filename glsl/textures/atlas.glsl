// Reads a material's textures from the atlases that src/accel/atlas.ts lays out.
#include "materials/table.glsl"
#include "textures/texture-point.glsl"

uniform sampler2DArray uColorAtlas; // The device decodes its sRGB.
uniform sampler2DArray uDataAtlas;

// Where the texture in a slot is described. Zero if the material has none there.
int textureAddress(int material, int slot) { return int(materialTexel(material, MATERIAL_TEXTURES + slot / 4)[slot % 4]); }

// Brings a coordinate into [0, 1].
float wrapCoordinate(float x, int mode) {
  if (mode == WRAP_CLAMP) return clamp(x, 0.0, 1.0);
  return mode == WRAP_MIRROR ? 1.0 - abs(1.0 - 2.0 * fract(0.5 * x)) : fract(x);
}

// The texels on either side of a coordinate, and how far it lies between them. Only a repeating image wraps round.
vec3 neighbours(float x, int mode, float size, bool isNearest) {
  float position = wrapCoordinate(x, mode) * size - 0.5;
  float blend = fract(position);
  vec2 texels = floor(position) + vec2(0.0, 1.0);
  if (mode != WRAP_CLAMP && mode != WRAP_MIRROR) texels += size * vec2(texels.x < 0.0, -float(texels.y >= size));
  return vec3(clamp(texels, 0.0, size - 1.0), isNearest ? step(0.5, blend) : blend);
}

// Bilinear by hand, so that each image wraps in its own way. Samples within a pixel do a mipmap's work.
vec4 readTexture(sampler2DArray atlas, int address, TexturePoint point) {
  vec4 rowU = materialTableTexel(address), rowV = materialTableTexel(address + 1);
  vec4 rectangle = materialTableTexel(address + 2), layerSetNearest = materialTableTexel(address + 3);

  vec3 uv = vec3(layerSetNearest.y == 0.0 ? point.uvs.xy : point.uvs.zw, 1.0);
  vec3 x = neighbours(dot(rowU.xyz, uv), int(rowU.w), rectangle.z, layerSetNearest.z != 0.0);
  vec3 y = neighbours(dot(rowV.xyz, uv), int(rowV.w), rectangle.w, layerSetNearest.z != 0.0);
  ivec4 at = ivec4(x.xy + rectangle.x, y.xy + rectangle.y);
  int layer = int(layerSetNearest.x);
  return mix(
    mix(texelFetch(atlas, ivec3(at.xz, layer), 0), texelFetch(atlas, ivec3(at.yz, layer), 0), x.z),
    mix(texelFetch(atlas, ivec3(at.xw, layer), 0), texelFetch(atlas, ivec3(at.yw, layer), 0), x.z),
    y.z);
}

float textureScale(int address) { return materialTableTexel(address + 3).w; }

// These two are white where the material has no such texture.
vec4 colorTexture(int material, int slot, TexturePoint point) {
  int address = textureAddress(material, slot);
  return address == 0 ? vec4(1.0) : readTexture(uColorAtlas, address, point);
}

vec4 dataTexture(int material, int slot, TexturePoint point) {
  int address = textureAddress(material, slot);
  return address == 0 ? vec4(1.0) : readTexture(uDataAtlas, address, point);
}

// Alpha times grey, or alpha alone where the texture's scale is 0.
float opacityTexture(int material, int slot, TexturePoint point) {
  vec4 texel = dataTexture(material, slot, point);
  return textureScale(textureAddress(material, slot)) == 0.0 ? texel.a : texel.r * texel.a;
}

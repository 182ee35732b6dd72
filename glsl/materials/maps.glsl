// What a layered material's textures hold at a point, in the channels that glTF gives them.
#include "textures/atlas.glsl"

// Most multiply the factor of their name. Directions are in tangent space, and not of unit length.
struct Maps {
  vec3 color, specularColor, sheenColor, diffuseTransmissionColor;
  float glossiness, metallic, roughness, transmission, specular, clearcoat, clearcoatRoughness;
  float sheenRoughness, diffuseTransmission, iridescence, iridescenceThickness;
  vec3 anisotropy; // A direction, then the strength.
  vec3 normal, clearcoatNormal;
};

const vec3 UNTILTED = vec3(0.0, 0.0, 1.0);
const Maps NO_MAPS = Maps(vec3(1.0), vec3(1.0), vec3(1.0), vec3(1.0), 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0,
  1.0, 1.0, 1.0, 1.0, vec3(1.0, 0.0, 1.0), UNTILTED, UNTILTED);

void takeColor(inout Maps maps, int slot, vec4 texel) {
  if (HAS_COLOR_TEXTURE != 0 && slot == SLOT_COLOR) maps.color = texel.rgb;
  if (HAS_SPECULAR_COLOR_TEXTURE != 0 && slot == SLOT_SPECULAR_COLOR) maps.specularColor = texel.rgb;
  if (HAS_SHEEN_COLOR_TEXTURE != 0 && slot == SLOT_SHEEN_COLOR) maps.sheenColor = texel.rgb;
  if (HAS_DIFFUSE_TRANSMISSION_COLOR_TEXTURE != 0 && slot == SLOT_DIFFUSE_TRANSMISSION_COLOR) maps.diffuseTransmissionColor = texel.rgb;
  if (HAS_GLOSSINESS_TEXTURE != 0 && slot == SLOT_GLOSSINESS) maps.glossiness = texel.a;
}

void takeData(inout Maps maps, int slot, vec4 texel, float scale) {
  vec3 direction = (2.0 * texel.xyz - 1.0) * vec3(scale, scale, 1.0);
  if (HAS_METALLIC_ROUGHNESS_TEXTURE != 0 && slot == SLOT_METALLIC_ROUGHNESS) {
    maps.metallic *= texel.b;
    maps.roughness *= texel.g;
  }
  if (HAS_METALLIC_TEXTURE != 0 && slot == SLOT_METALLIC) maps.metallic *= texel.r;
  if (HAS_ROUGHNESS_TEXTURE != 0 && slot == SLOT_ROUGHNESS) maps.roughness *= texel.r;
  if (HAS_TRANSMISSION_TEXTURE != 0 && slot == SLOT_TRANSMISSION) maps.transmission = texel.r;
  if (HAS_SPECULAR_TEXTURE != 0 && slot == SLOT_SPECULAR) maps.specular = texel.a;
  if (HAS_CLEARCOAT_TEXTURE != 0 && slot == SLOT_CLEARCOAT) maps.clearcoat = texel.r;
  if (HAS_CLEARCOAT_ROUGHNESS_TEXTURE != 0 && slot == SLOT_CLEARCOAT_ROUGHNESS) maps.clearcoatRoughness = texel.g;
  if (HAS_SHEEN_ROUGHNESS_TEXTURE != 0 && slot == SLOT_SHEEN_ROUGHNESS) maps.sheenRoughness = texel.a;
  if (HAS_DIFFUSE_TRANSMISSION_TEXTURE != 0 && slot == SLOT_DIFFUSE_TRANSMISSION) maps.diffuseTransmission = texel.a;
  if (HAS_IRIDESCENCE_TEXTURE != 0 && slot == SLOT_IRIDESCENCE) maps.iridescence = texel.r;
  if (HAS_IRIDESCENCE_THICKNESS_TEXTURE != 0 && slot == SLOT_IRIDESCENCE_THICKNESS) maps.iridescenceThickness = texel.g;
  if (HAS_ANISOTROPY_TEXTURE != 0 && slot == SLOT_ANISOTROPY) maps.anisotropy = vec3(direction.xy, texel.z);
  if (HAS_NORMAL_TEXTURE != 0 && slot == SLOT_NORMAL) maps.normal = direction;
  if (HAS_CLEARCOAT_NORMAL_TEXTURE != 0 && slot == SLOT_CLEARCOAT_NORMAL) maps.clearcoatNormal = direction;
}

// A power of two has its bit's index as its exponent.
int lowestBit(int bits) { return (floatBitsToInt(float(bits & -bits)) >> 23) - 127; }

// One loop for each atlas, since a compiler inlines every read and Direct3D's takes seconds over each.
// `slots` has a bit for each texture that is left to read.
Maps readMaps(int material, TexturePoint point) {
  Maps maps = NO_MAPS;
  int slots = HAS_COLOR_MAPS != 0 ? int(materialFloat(material, AT_COLOR_MAPS)) : 0;
  for (int i = 0; i < SLOT_COUNT && slots != 0; i++) {
    int slot = lowestBit(slots);
    takeColor(maps, slot, readTexture(uColorAtlas, textureAddress(material, slot), point));
    slots &= slots - 1;
  }
  slots = HAS_DATA_MAPS != 0 ? int(materialFloat(material, AT_DATA_MAPS)) : 0;
  for (int i = 0; i < SLOT_COUNT && slots != 0; i++) {
    int slot = lowestBit(slots), address = textureAddress(material, slot);
    takeData(maps, slot, readTexture(uDataAtlas, address, point), textureScale(address));
    slots &= slots - 1;
  }
  return maps;
}

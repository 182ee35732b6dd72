// A layered material's factors, times its textures, as glTF 2.0 and its extensions define them.
#include "bsdf/layered.glsl"
#include "textures/atlas.glsl"

// Keeps D finite where a surface is smooth along one axis alone.
const float MIN_ALPHA = 1e-4;

float loadClearcoat(int material, TexturePoint point) {
  float clearcoat = materialFloat(material, AT_CLEARCOAT);
#if HAS_CLEARCOAT_TEXTURE
  clearcoat *= dataTexture(material, SLOT_CLEARCOAT, point).r;
#endif
  return clearcoat;
}

// A direction in tangent space, then the strength.
vec3 loadAnisotropy(int material, TexturePoint point) {
  vec3 anisotropy = vec3(materialVec2(material, AT_GRAIN), materialFloat(material, AT_ANISOTROPY));
#if HAS_ANISOTROPY_TEXTURE
  vec3 texel = readTexture(uDataAtlas, textureAddress(material, SLOT_ANISOTROPY), point, vec4(1.0, 0.5, 1.0, 1.0)).rgb;
  vec2 direction = mat2(anisotropy.xy, -anisotropy.y, anisotropy.x) * (2.0 * texel.xy - 1.0);
  anisotropy = vec3(direction, anisotropy.z * texel.z);
#endif
  return anisotropy;
}

Layers loadLayers(int material, vec3 color, bool fromFront, float outerIndex, TexturePoint point) {
  float metallic = materialFloat(material, AT_METALLIC), roughness = materialFloat(material, AT_ROUGHNESS);
  float transmission = materialFloat(material, AT_TRANSMISSION), innerIndex = materialFloat(material, AT_INNER_INDEX);
  float specular = materialFloat(material, AT_SPECULAR);
  vec3 f0 = materialVec3(material, AT_F0);
#if HAS_NESTED_SOLIDS
  if (outerIndex != 1.0) {
    // Within another solid, the ratio of the indices takes the place of the index. The specular tint stays.
    vec3 tint = innerIndex == 1.0 ? vec3(1.0) : f0 / square((innerIndex - 1.0) / (innerIndex + 1.0));
    innerIndex /= outerIndex;
    f0 = tint * square((innerIndex - 1.0) / (innerIndex + 1.0));
    if (innerIndex == 1.0) roughness = specular = 0.0;
  }
#endif
  color *= point.color.rgb;
#if HAS_COLOR_TEXTURE
  color *= colorTexture(material, SLOT_COLOR, point).rgb;
#endif
#if HAS_METALLIC_ROUGHNESS_TEXTURE
  vec4 both = dataTexture(material, SLOT_METALLIC_ROUGHNESS, point);
  metallic *= both.b;
  roughness *= both.g;
#endif
#if HAS_METALLIC_TEXTURE
  metallic *= dataTexture(material, SLOT_METALLIC, point).r;
#endif
#if HAS_ROUGHNESS_TEXTURE
  roughness *= dataTexture(material, SLOT_ROUGHNESS, point).r;
#endif
#if HAS_GLOSSINESS_TEXTURE
  roughness = mix(1.0, roughness, colorTexture(material, SLOT_GLOSSINESS, point).a);
#endif
#if HAS_TRANSMISSION_TEXTURE
  transmission *= dataTexture(material, SLOT_TRANSMISSION, point).r;
#endif
#if HAS_SPECULAR_COLOR_TEXTURE
  f0 *= colorTexture(material, SLOT_SPECULAR_COLOR, point).rgb;
#endif
#if HAS_SPECULAR_TEXTURE
  specular *= dataTexture(material, SLOT_SPECULAR, point).a;
#endif

  Layers m;
  m.color = color;
  m.metallic = metallic;
  m.alpha = vec2(max(square(roughness), MIN_ALPHA));
  m.f0 = min(f0, 1.0) * specular;
  m.f90 = specular;
  m.transmission = HAS_TRANSMISSION == 0 ? 0.0 : transmission;
  m.eta = HAS_VOLUMES == 0 ? 1.0 : fromFront ? innerIndex : 1.0 / innerIndex;
  m.grain = vec2(1.0, 0.0);
  m.clearcoat = 0.0;
  m.coatAlpha = 0.0;
  m.coatFrame = mat3(1.0);
#if HAS_ANISOTROPY
  vec3 anisotropy = loadAnisotropy(material, point);
  m.grain = anisotropy.xy;
  m.alpha.x = mix(m.alpha.x, 1.0, square(anisotropy.z));
#endif
#if HAS_CLEARCOAT
  float coatRoughness = materialFloat(material, AT_CLEARCOAT_ROUGHNESS);
#if HAS_CLEARCOAT_ROUGHNESS_TEXTURE
  coatRoughness *= dataTexture(material, SLOT_CLEARCOAT_ROUGHNESS, point).g;
#endif
  m.clearcoat = loadClearcoat(material, point);
  m.coatAlpha = square(coatRoughness);
#endif
  return m;
}

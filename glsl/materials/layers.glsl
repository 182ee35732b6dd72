// A layered material's factors, times its textures, as glTF 2.0 and its extensions define them.
#include "bsdf/layered.glsl"
#include "textures/atlas.glsl"

// Keeps D finite where a surface is smooth along one axis alone.
const float MIN_ALPHA = 1e-4;

float loadClearcoat(int material, TexturePoint point) {
  float clearcoat = materialTexel(material, MATERIAL_ABSORPTION_CLEARCOAT).a;
#if HAS_CLEARCOAT_TEXTURE
  clearcoat *= dataTexture(material, SLOT_CLEARCOAT, point).r;
#endif
  return clearcoat;
}

// A direction in tangent space, then the strength.
vec3 loadAnisotropy(int material, TexturePoint point) {
  vec3 anisotropy = materialTexel(material, MATERIAL_ANISOTROPY_STRENGTH_COAT_ROUGHNESS).xyz;
#if HAS_ANISOTROPY_TEXTURE
  vec3 texel = readTexture(uDataAtlas, textureAddress(material, SLOT_ANISOTROPY), point, vec4(1.0, 0.5, 1.0, 1.0)).rgb;
  vec2 direction = mat2(anisotropy.xy, -anisotropy.y, anisotropy.x) * (2.0 * texel.xy - 1.0);
  anisotropy = vec3(direction, anisotropy.z * texel.z);
#endif
  return anisotropy;
}

Layers loadLayers(int material, vec3 color, bool fromFront, TexturePoint point) {
  vec4 factors = materialTexel(material, MATERIAL_METALLIC_ROUGHNESS_TRANSMISSION_ETA);
  vec4 f0Specular = materialTexel(material, MATERIAL_F0_SPECULAR);
  color *= point.color.rgb;
#if HAS_COLOR_TEXTURE
  color *= colorTexture(material, SLOT_COLOR, point).rgb;
#endif
#if HAS_METALLIC_ROUGHNESS_TEXTURE
  factors.xy *= dataTexture(material, SLOT_METALLIC_ROUGHNESS, point).bg;
#endif
#if HAS_METALLIC_TEXTURE
  factors.x *= dataTexture(material, SLOT_METALLIC, point).r;
#endif
#if HAS_ROUGHNESS_TEXTURE
  factors.y *= dataTexture(material, SLOT_ROUGHNESS, point).r;
#endif
#if HAS_TRANSMISSION_TEXTURE
  factors.z *= dataTexture(material, SLOT_TRANSMISSION, point).r;
#endif
#if HAS_SPECULAR_COLOR_TEXTURE
  f0Specular.rgb *= colorTexture(material, SLOT_SPECULAR_COLOR, point).rgb;
#endif
#if HAS_SPECULAR_TEXTURE
  f0Specular.a *= dataTexture(material, SLOT_SPECULAR, point).a;
#endif

  Layers m;
  m.color = color;
  m.metallic = factors.x;
  m.alpha = vec2(max(square(factors.y), MIN_ALPHA));
  m.f0 = min(f0Specular.rgb, 1.0) * f0Specular.a;
  m.f90 = f0Specular.a;
  m.transmission = HAS_TRANSMISSION == 0 ? 0.0 : factors.z;
  m.eta = HAS_VOLUMES == 0 ? 1.0 : fromFront ? factors.w : 1.0 / factors.w;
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
  float coatRoughness = materialTexel(material, MATERIAL_ANISOTROPY_STRENGTH_COAT_ROUGHNESS).w;
#if HAS_CLEARCOAT_ROUGHNESS_TEXTURE
  coatRoughness *= dataTexture(material, SLOT_CLEARCOAT_ROUGHNESS, point).g;
#endif
  m.clearcoat = loadClearcoat(material, point);
  m.coatAlpha = square(coatRoughness);
#endif
  return m;
}

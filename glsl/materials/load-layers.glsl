// A layered material's factors, times its textures, as glTF 2.0 and its extensions define them.
#include "bsdf/layered.glsl"
#include "materials/dispersion.glsl"
#include "textures/atlas.glsl"

// Keeps D finite where a surface is smooth along one axis alone.
const float MIN_ALPHA = 1e-4;

// Smoother sheen is a line at the horizon, too thin to sample or to tabulate. Khronos's viewer stops here too.
const float MIN_SHEEN_ROUGHNESS = 0.07;

// Indices this close bend light too little for a float to find the microfacet again.
const float SAME_INDEX = 1e-4;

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

#if HAS_SHEEN
void loadSheen(inout Layers m, int material, TexturePoint point) {
  m.sheenColor = materialVec3(material, AT_SHEEN_COLOR);
  float roughness = materialFloat(material, AT_SHEEN_ROUGHNESS);
#if HAS_SHEEN_COLOR_TEXTURE
  m.sheenColor *= colorTexture(material, SLOT_SHEEN_COLOR, point).rgb;
#endif
#if HAS_SHEEN_ROUGHNESS_TEXTURE
  roughness *= dataTexture(material, SLOT_SHEEN_ROUGHNESS, point).a;
#endif
  m.sheenRoughness = max(roughness, MIN_SHEEN_ROUGHNESS);
}
#endif

#if HAS_IRIDESCENCE
void loadFilm(inout Layers m, int material, TexturePoint point) {
  m.iridescence = materialFloat(material, AT_IRIDESCENCE);
  m.filmIndex = materialFloat(material, AT_IRIDESCENCE_IOR);
  m.filmThickness = materialFloat(material, AT_IRIDESCENCE_THICKNESS);
#if HAS_IRIDESCENCE_TEXTURE
  m.iridescence *= dataTexture(material, SLOT_IRIDESCENCE, point).r;
#endif
#if HAS_IRIDESCENCE_THICKNESS_TEXTURE
  float thinnest = materialFloat(material, AT_IRIDESCENCE_THICKNESS_MIN);
  m.filmThickness = mix(thinnest, m.filmThickness, dataTexture(material, SLOT_IRIDESCENCE_THICKNESS, point).g);
#endif
}
#endif

#if HAS_DIFFUSE_TRANSMISSION
void loadDiffuseTransmission(inout Layers m, int material, TexturePoint point) {
  m.diffuseTransmission = materialFloat(material, AT_DIFFUSE_TRANSMISSION);
  m.diffuseTransmissionColor = materialVec3(material, AT_DIFFUSE_TRANSMISSION_COLOR);
#if HAS_DIFFUSE_TRANSMISSION_TEXTURE
  m.diffuseTransmission *= dataTexture(material, SLOT_DIFFUSE_TRANSMISSION, point).a;
#endif
#if HAS_DIFFUSE_TRANSMISSION_COLOR_TEXTURE
  m.diffuseTransmissionColor *= colorTexture(material, SLOT_DIFFUSE_TRANSMISSION_COLOR, point).rgb;
#endif
}
#endif

Layers loadLayers(int material, vec3 color, bool fromFront, float outerIndex, Spectrum spectrum, TexturePoint point) {
  float metallic = materialFloat(material, AT_METALLIC), roughness = materialFloat(material, AT_ROUGHNESS);
  float transmission = materialFloat(material, AT_TRANSMISSION), ior = layeredIndex(material, spectrum);
  bool isSolid = HAS_VOLUMES != 0 && materialFloat(material, AT_IS_SOLID) != 0.0;
  float specular = materialFloat(material, AT_SPECULAR);
#if HAS_NESTED_SOLIDS
  // Within another solid, the ratio of the indices takes the place of the index.
  ior /= outerIndex;
  if (outerIndex != 1.0 && ior == 1.0) specular = 0.0;
#endif
  vec3 f0 = materialVec3(material, AT_SPECULAR_COLOR) * square((ior - 1.0) / (ior + 1.0));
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
  m.eta = !isSolid ? 1.0 : fromFront ? ior : 1.0 / ior;
  m.grain = vec2(1.0, 0.0);
  m.clearcoat = 0.0;
  m.coatAlpha = 0.0;
  m.coatFrame = mat3(1.0);
#if HAS_ANISOTROPY
  vec3 anisotropy = loadAnisotropy(material, point);
  m.grain = anisotropy.xy;
  m.alpha.x = mix(m.alpha.x, 1.0, square(anisotropy.z));
#endif
  // Between equal indices light goes straight on, however rough the surface.
  if (isSolid && m.transmission > 0.0 && abs(ior - 1.0) < SAME_INDEX) m.alpha = vec2(MIN_ALPHA);
#if HAS_CLEARCOAT
  float coatRoughness = materialFloat(material, AT_CLEARCOAT_ROUGHNESS);
#if HAS_CLEARCOAT_ROUGHNESS_TEXTURE
  coatRoughness *= dataTexture(material, SLOT_CLEARCOAT_ROUGHNESS, point).g;
#endif
  m.clearcoat = loadClearcoat(material, point);
  m.coatAlpha = square(coatRoughness);
#endif
#if HAS_SHEEN
  loadSheen(m, material, point);
#endif
#if HAS_IRIDESCENCE
  loadFilm(m, material, point);
#endif
#if HAS_DIFFUSE_TRANSMISSION
  loadDiffuseTransmission(m, material, point);
#endif
  return m;
}

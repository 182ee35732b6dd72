// A layered material's factors, times its textures, as glTF 2.0 and its extensions define them.
#include "bsdf/layered.glsl"
#include "materials/dispersion.glsl"
#include "materials/maps.glsl"

// Smoother sheen is a line at the horizon, too thin to sample or to tabulate. Khronos's viewer stops here too.
const float MIN_SHEEN_ROUGHNESS = 0.07;

// Indices this close bend light too little for a float to find the microfacet again.
const float SAME_INDEX = 1e-4;

Layers loadLayers(int material, vec3 color, bool fromFront, float outerIndex, Spectrum spectrum, TexturePoint point) {
  Maps maps = readMaps(material, point);
  float ior = layeredIndex(material, spectrum), specular = materialFloat(material, AT_SPECULAR) * maps.specular;
  bool isSolid = HAS_VOLUMES != 0 && materialFloat(material, AT_IS_SOLID) != 0.0;
#if HAS_NESTED_SOLIDS
  // Within another solid, the ratio of the indices takes the place of the index.
  ior /= outerIndex;
  if (outerIndex != 1.0 && ior == 1.0) specular = 0.0;
#endif
  vec3 f0 = materialVec3(material, AT_SPECULAR_COLOR) * square((ior - 1.0) / (ior + 1.0)) * maps.specularColor;
  float roughness = materialFloat(material, AT_ROUGHNESS) * maps.roughness;
  if (HAS_GLOSSINESS_TEXTURE != 0) roughness = mix(1.0, roughness, maps.glossiness);

  Layers m;
  m.color = color * point.color.rgb * maps.color;
  m.metallic = materialFloat(material, AT_METALLIC) * maps.metallic;
  m.alpha = vec2(max(square(roughness), MIN_ALPHA));
  m.f0 = min(f0, 1.0) * specular;
  m.f90 = specular;
  m.transmission = HAS_TRANSMISSION == 0 ? 0.0 : materialFloat(material, AT_TRANSMISSION) * maps.transmission;
  m.eta = !isSolid ? 1.0 : fromFront ? ior : 1.0 / ior;
  m.normal = maps.normal;
  m.grain = vec2(1.0, 0.0);
  m.clearcoat = HAS_CLEARCOAT == 0 ? 0.0 : materialFloat(material, AT_CLEARCOAT) * maps.clearcoat;
  m.coatAlpha = HAS_CLEARCOAT == 0 ? 0.0 : square(materialFloat(material, AT_CLEARCOAT_ROUGHNESS) * maps.clearcoatRoughness);
  m.coatNormal = maps.clearcoatNormal;
  m.coatFrame = mat3(1.0);
#if HAS_ANISOTROPY
  vec2 grain = materialVec2(material, AT_GRAIN);
  m.grain = mat2(grain, -grain.y, grain.x) * maps.anisotropy.xy;
  m.alpha.x = mix(m.alpha.x, 1.0, square(materialFloat(material, AT_ANISOTROPY) * maps.anisotropy.z));
#endif
  // Between equal indices light goes straight on, however rough the surface.
  if (isSolid && m.transmission > 0.0 && abs(ior - 1.0) < SAME_INDEX) m.alpha = vec2(MIN_ALPHA);
#if HAS_SHEEN
  m.sheenColor = materialVec3(material, AT_SHEEN_COLOR) * maps.sheenColor;
  m.sheenRoughness = max(materialFloat(material, AT_SHEEN_ROUGHNESS) * maps.sheenRoughness, MIN_SHEEN_ROUGHNESS);
#endif
#if HAS_IRIDESCENCE
  m.iridescence = materialFloat(material, AT_IRIDESCENCE) * maps.iridescence;
  m.filmIndex = materialFloat(material, AT_IRIDESCENCE_IOR);
  float thinnest = materialFloat(material, AT_IRIDESCENCE_THICKNESS_MIN);
  m.filmThickness = mix(thinnest, materialFloat(material, AT_IRIDESCENCE_THICKNESS), maps.iridescenceThickness);
#endif
#if HAS_DIFFUSE_TRANSMISSION
  m.diffuseTransmission = materialFloat(material, AT_DIFFUSE_TRANSMISSION) * maps.diffuseTransmission;
  m.diffuseTransmissionColor = materialVec3(material, AT_DIFFUSE_TRANSMISSION_COLOR) * maps.diffuseTransmissionColor;
#endif
  return m;
}

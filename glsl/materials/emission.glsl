#include "materials/load-layers.glsl"

struct Emission {
  vec3 radiance;
  float weight; // How keenly light sampling seeks this side out: see lightWeight in src/accel/emitter-table.ts.
};

// `cosine` is between the geometric normal and the way that the light leaves, so it is negative behind.
Emission loadEmission(int material, TexturePoint point, float cosine) {
  vec4 emissionType = materialTexel(material, MATERIAL_EMISSION_TYPE);
  Emission emission = Emission(emissionType.rgb, luminance(emissionType.rgb));
  bool emitsHere = cosine > 0.0;
#if HAS_LAYERED
  if (int(emissionType.a) == LAYERED) {
    emission.weight = materialFloat(material, AT_LIGHT_WEIGHT);
    emitsHere = emitsHere || materialFloat(material, AT_EMITS_BEHIND) != 0.0;
#if HAS_EMISSION_TEXTURE
    emission.radiance *= colorTexture(material, SLOT_EMISSION, point).rgb;
#endif
#if HAS_VERTEX_EMISSION
    if (materialFloat(material, AT_VERTEX_EMISSION) != 0.0) emission.radiance *= point.color.rgb;
#endif
    if (USES_EMITTER_TREE != 0 && emission.weight > 0.0) emission.weight = luminance(emission.radiance);
#if HAS_CLEARCOAT
    float clearcoat = materialFloat(material, AT_CLEARCOAT);
    if (HAS_CLEARCOAT_TEXTURE != 0) clearcoat *= dataTexture(material, SLOT_CLEARCOAT, point).r;
    emission.radiance *= 1.0 - coatReflectance(clearcoat, abs(cosine));
#endif
  }
#endif
  if (!emitsHere) return Emission(vec3(0.0), 0.0);
  return emission;
}

// Reads the material table that src/accel/material-table.ts writes.
#include "common/table.glsl"

uniform sampler2D uMaterials;

struct Material {
  int type;
  vec3 emission;
  vec3 color; // Diffuse
  vec3 eta;   // Conductor. For a dielectric, x is the far side's index over the near side's.
  vec3 k;     // Conductor
  vec2 alpha;
};

vec4 materialTexel(int material, int texel) {
  return texelFetch(uMaterials, tableAddress(material * MATERIAL_TEXELS + texel), 0);
}

vec3 materialEmission(int material) { return materialTexel(material, MATERIAL_EMISSION_TYPE).rgb; }

Material loadMaterial(int index, bool fromFront) {
  vec4 emissionType = materialTexel(index, MATERIAL_EMISSION_TYPE);
  vec4 tintAlphaX = materialTexel(index, MATERIAL_TINT_ALPHA_X);
  vec4 kAlphaY = materialTexel(index, MATERIAL_K_ALPHA_Y);
  int type = int(emissionType.a);
  vec3 eta = tintAlphaX.rgb;
  if (type == DIELECTRIC && !fromFront) eta.x = 1.0 / eta.x;
  vec3 emission = fromFront ? emissionType.rgb : vec3(0.0);
  return Material(type, emission, tintAlphaX.rgb, eta, kAlphaY.rgb, vec2(tintAlphaX.a, kAlphaY.a));
}

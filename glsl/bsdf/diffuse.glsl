#include "bsdf/scatter.glsl"
#include "common/math.glsl"

Scatter evaluateDiffuse(vec3 color, vec3 wo) {
  if (wo.z <= 0.0) return ABSORBED;
  return Scatter(wo, color, wo.z / PI);
}

// A uniform point on the disk, lifted, is cosine-distributed.
vec3 sampleCosine(vec2 u) { return vec3(sqrt(u.y) * unitCircle(u.x), sqrt(1.0 - u.y)); }

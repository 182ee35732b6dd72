// The GGX distribution and Smith's masking (Heitz 2014). Directions are in the shading frame.
#include "common/math.glsl"

// D(wm), for wm.z > 0.
float ggxDistribution(vec3 wm, vec2 alpha) {
  vec3 stretched = vec3(wm.xy / alpha, wm.z);
  return 1.0 / (PI * alpha.x * alpha.y * square(dot(stretched, stretched)));
}

// |w.z|·(1 + 2Λ(w)). Unlike Λ it stays finite at the horizon.
float stretchedLength(vec3 w, vec2 alpha) { return length(vec3(alpha * w.xy, w.z)); }

// The area of the microfacets that face `wi`, projected along it: wi.z / G1(wi).
float visibleArea(vec3 wi, vec2 alpha) { return 0.5 * (wi.z + stretchedLength(wi, alpha)); }

// G2(wi, wo) / wi.z, height-correlated.
float maskingOverCosine(vec3 wi, vec3 wo, vec2 alpha) {
  float cosOut = abs(wo.z);
  return 2.0 * cosOut / max(cosOut * stretchedLength(wi, alpha) + wi.z * stretchedLength(wo, alpha), TINY);
}

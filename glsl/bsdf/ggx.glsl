// The GGX distribution and Smith's masking (Heitz 2014). Directions are in the shading frame.
#include "common/math.glsl"

// D(wm), for wm.z > 0.
float ggxDistribution(vec3 wm, vec2 alpha) {
  vec3 stretched = vec3(wm.xy / alpha, wm.z);
  return 1.0 / (PI * alpha.x * alpha.y * square(dot(stretched, stretched)));
}

// |w.z|·(1 + 2Λ(w)), where Λ is Smith's function. Unlike Λ it stays finite at the horizon.
float stretchedLength(vec3 w, vec2 alpha) { return length(vec3(alpha * w.xy, w.z)); }

// G1 and G2 vanish at the horizon, as wi.z does, so each comes as a ratio with wi.z, which does not.

// wi.z / G1(wi), with G1 = 1 / (1 + Λ(wi)): the area of the microfacets that face `wi`, projected along it.
float visibleArea(vec3 wi, vec2 alpha) { return 0.5 * (wi.z + stretchedLength(wi, alpha)); }

// The density of the visible normals, over the solid angle of `wm`.
float visiblePdf(vec3 wi, vec3 wm, vec2 alpha) {
  return ggxDistribution(wm, alpha) * max(dot(wi, wm), 0.0) / visibleArea(wi, alpha);
}

// G2(wi, wo) / wi.z, with the height-correlated G2 = 1 / (1 + Λ(wi) + Λ(wo)).
float smithG2OverCosine(vec3 wi, vec3 wo, vec2 alpha) {
  float cosOut = abs(wo.z);
  return 2.0 * cosOut / max(cosOut * stretchedLength(wi, alpha) + wi.z * stretchedLength(wo, alpha), TINY);
}

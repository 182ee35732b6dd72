// Chooses among the kinds of material that the scene has.
#include "bsdf/conductor.glsl"
#include "bsdf/dielectric.glsl"
#include "bsdf/diffuse.glsl"
#include "bsdf/layered.glsl"
#include "materials/material.glsl"

Scatter evaluateBsdf(Material m, vec3 wi, vec3 wo) {
#if HAS_LAYERED
  if (m.type == LAYERED) return evaluateLayered(m.layers, wi, wo);
#endif
#if HAS_DIFFUSE
  if (m.type == DIFFUSE) return evaluateDiffuse(m.color, wo);
#endif
#if HAS_CONDUCTOR
  if (m.type == CONDUCTOR) return evaluateConductor(m.eta, m.k, m.alpha, wi, wo);
#endif
#if HAS_DIELECTRIC
  if (m.type == DIELECTRIC) return evaluateDielectric(m.eta.x, m.alpha, wi, wo);
#endif
  return ABSORBED;
}

Scatter sampleBsdf(Material m, vec3 wi, vec2 u, float uLobe) {
#if HAS_LAYERED
  if (m.type == LAYERED) return sampleLayered(m.layers, wi, u, uLobe);
#endif
#if HAS_DIFFUSE
  if (m.type == DIFFUSE) return evaluateDiffuse(m.color, sampleCosine(u));
#endif
  vec3 wm = isSmooth(m.alpha) ? vec3(0.0, 0.0, 1.0) : sampleMicrofacet(u, wi, m.alpha, m.type == CONDUCTOR);
#if HAS_CONDUCTOR
  if (m.type == CONDUCTOR) return sampleConductor(m.eta, m.k, m.alpha, wi, wm);
#endif
#if HAS_DIELECTRIC
  if (m.type == DIELECTRIC) return sampleDielectric(m.eta.x, m.alpha, wi, wm, uLobe);
#endif
  return ABSORBED;
}

// Chooses among the kinds of material that the scene has.
#include "bsdf/conductor.glsl"
#include "bsdf/dielectric.glsl"
#include "bsdf/diffuse.glsl"
#include "bsdf/layered.glsl"
#include "materials/material.glsl"

// Works out what depends on `wi` alone. It must come before the two functions below.
void prepareBsdf(inout Material m, vec3 wi) {
#if HAS_LAYERED || USES_PLAIN_COMPENSATION
  MirrorAlbedo mirror = mirrorAlbedo(wi, m.alpha);
#endif
#if HAS_LAYERED
  if (m.type == LAYERED) m.lobes = lobesFor(m.layers, wi, mirror);
#endif
#if USES_PLAIN_COMPENSATION && HAS_CONDUCTOR
  if (m.type == CONDUCTOR) m.gain = reflectionGain(mirror.kept, fresnelConductor(mirror.cosine, m.eta, m.k));
#endif
#if USES_PLAIN_COMPENSATION && HAS_DIELECTRIC
  if (m.type == DIELECTRIC) m.gain = vec3(1.0 / glassAlbedos(wi, m.alpha, m.eta.x).z);
#endif
}

Scatter compensated(Material m, Scatter scatter) {
#if USES_PLAIN_COMPENSATION
  scatter.weight *= m.gain;
#endif
  return scatter;
}

Scatter evaluateBsdf(Material m, vec3 wi, vec3 wo) {
#if HAS_LAYERED
  if (m.type == LAYERED) return evaluateLayered(m.layers, m.lobes, wi, wo);
#endif
#if HAS_DIFFUSE
  if (m.type == DIFFUSE) return evaluateDiffuse(m.color, wo);
#endif
#if HAS_CONDUCTOR
  if (m.type == CONDUCTOR) return compensated(m, evaluateConductor(m.eta, m.k, m.alpha, wi, wo));
#endif
#if HAS_DIELECTRIC
  if (m.type == DIELECTRIC) return compensated(m, evaluateDielectric(m.eta.x, m.alpha, wi, wo));
#endif
  return ABSORBED;
}

Scatter sampleBsdf(Material m, vec3 wi, vec2 u, float uLobe) {
#if HAS_LAYERED
  if (m.type == LAYERED) return sampleLayered(m.layers, m.lobes, wi, u, uLobe);
#endif
#if HAS_DIFFUSE
  if (m.type == DIFFUSE) return evaluateDiffuse(m.color, sampleCosine(u));
#endif
  vec3 wm = isSmooth(m.alpha) ? vec3(0.0, 0.0, 1.0) : sampleMicrofacet(u, wi, m.alpha, m.type == CONDUCTOR);
#if HAS_CONDUCTOR
  if (m.type == CONDUCTOR) return compensated(m, sampleConductor(m.eta, m.k, m.alpha, wi, wm));
#endif
#if HAS_DIELECTRIC
  if (m.type == DIELECTRIC) return compensated(m, sampleDielectric(m.eta.x, m.alpha, wi, wm, uLobe));
#endif
  return ABSORBED;
}

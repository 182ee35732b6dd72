#include "bsdf/fresnel.glsl"
#include "bsdf/microfacet.glsl"
#include "bsdf/scatter.glsl"

Scatter conductorScatter(vec3 eta, vec3 k, vec2 alpha, vec3 wi, vec3 wm, vec3 wo) {
  if (!(wo.z > 0.0 && wm.z > 0.0)) return ABSORBED; // Written so that NaN from a user's sampler ends here.
  Microfacet facet = scatterOff(wm, wi, wo, alpha, true);
  return Scatter(wo, facet.weight * fresnelConductor(dot(wi, wm), eta, k), 0.25 * facet.density);
}

Scatter evaluateConductor(vec3 eta, vec3 k, vec2 alpha, vec3 wi, vec3 wo) {
  return conductorScatter(eta, k, alpha, wi, safeNormalize(wi + wo), wo);
}

Scatter sampleConductor(vec3 eta, vec3 k, vec2 alpha, vec3 wi, vec3 wm) {
  return conductorScatter(eta, k, alpha, wi, wm, reflect(-wi, wm));
}

// Walter et al. 2007, "Microfacet Models for Refraction through Rough Surfaces".
// `eta` is the far side's index over the near side's.
#include "bsdf/fresnel.glsl"
#include "bsdf/microfacet.glsl"
#include "bsdf/scatter.glsl"

vec3 refracted(vec3 wi, vec3 wm, float eta) {
  float cosIn = dot(wi, wm);
  return (cosIn / eta - refractedCosine(cosIn, eta)) * wm - wi / eta;
}

// Takes a microfacet's density, over wi·wm, to that of the refracted direction.
float refractionJacobian(float cosIn, float cosOut, float eta) {
  // The floor is float rounding, squared. It matters only where eta is within rounding of 1.
  return cosIn * -cosOut / max(square(cosOut + cosIn / eta), 1e-14);
}

Scatter dielectricScatter(float eta, vec2 alpha, vec3 wi, vec3 wm, vec3 wo, float reflectance) {
  float cosIn = dot(wi, wm);
  float cosOut = dot(wo, wm);

  // Each direction must lie on the same side of the microfacet as of the surface.
  if (!(wm.z > 0.0 && cosIn > 0.0 && cosOut * wo.z > 0.0)) return ABSORBED;

  Microfacet facet = scatterOff(wm, wi, wo, alpha, false);
  if (wo.z > 0.0) return Scatter(wo, vec3(facet.weight), 0.25 * reflectance * facet.density);

  float pdf = (1.0 - reflectance) * facet.density * refractionJacobian(cosIn, cosOut, eta);
  // Radiance thins by eta² as it leaves the denser side.
  return Scatter(wo, vec3(facet.weight / (eta * eta)), pdf);
}

Scatter evaluateDielectric(float eta, vec2 alpha, vec3 wi, vec3 wo) {
  vec3 wm = safeNormalize(wi + (wo.z > 0.0 ? 1.0 : eta) * wo);
  if (wm.z < 0.0) wm = -wm;
  return dielectricScatter(eta, alpha, wi, wm, wo, fresnelDielectric(abs(dot(wi, wm)), eta));
}

Scatter sampleDielectric(float eta, vec2 alpha, vec3 wi, vec3 wm, float uLobe) {
  float reflectance = fresnelDielectric(abs(dot(wi, wm)), eta);
  vec3 wo = uLobe < reflectance ? reflect(-wi, wm) : refracted(wi, wm, eta);
  return dielectricScatter(eta, alpha, wi, wm, wo, reflectance);
}

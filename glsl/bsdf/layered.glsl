// A clear coat and sheen over a blend of metal, glass and a glossy diffuse base. Each GGX lobe goes through the sampler.
#include "bsdf/dielectric.glsl"
#include "bsdf/diffuse.glsl"
#include "bsdf/lobes.glsl"

vec3 turnedOver(vec3 w) { return vec3(w.xy, -w.z); }

// Each lobe evaluates to f·|cos| in rgb and its density in w. A smooth one gives zero: only sampling can find it.

vec4 evaluateSpecular(Layers m, Lobes lobes, vec3 wi, vec3 wo) {
  bool reflects = wo.z > 0.0;
  bool bends = !reflects && refracts(m);
  vec3 wm = safeNormalize(wi + (bends ? m.eta * wo : vec3(wo.xy, abs(wo.z))));
  if (wm.z < 0.0) wm = -wm;
  float cosIn = dot(wi, wm), cosOut = dot(wo, wm);
  if (!(wm.z > 0.0 && cosIn > 0.0) || (bends && cosOut >= 0.0)) return vec4(0.0);

  Microfacet microfacet = scatterOff(wm, wi, wo, m.alpha, !refracts(m));
  float density = microfacet.density * (bends ? refractionJacobian(cosIn, cosOut, m.eta) : 0.25);
  Facet facet = facetOf(m, lobes.specular, reflectancesAt(m, cosIn));
  float chance = reflectionChance(facet);
  vec4 share = reflects ? vec4(facet.reflected, chance) : vec4(facet.transmitted / square(m.eta), 1.0 - chance);
  return share * density * vec4(vec3(microfacet.weight), 1.0);
}

vec4 evaluateCoat(float alpha, vec3 wi, vec3 wo) {
  if (wo.z <= 0.0) return vec4(0.0);
  Microfacet microfacet = scatterOff(safeNormalize(wi + wo), wi, wo, vec2(alpha), true);
  return 0.25 * microfacet.density * vec4(vec3(microfacet.weight), 1.0);
}

vec4 evaluateDiffuseReflection(vec3 wo) { return vec4(max(wo.z, 0.0) / PI); }

// Radiance changes by eta² across a solid's surface, however it gets across.
vec4 evaluateDiffuseTransmission(float eta, vec3 wo) { return vec4(vec3(1.0 / square(eta)), 1.0) * (max(-wo.z, 0.0) / PI); }

// The share of light that gets under the gloss, to the diffuse lobes.
float underGloss(Layers m, Lobes lobes, vec3 wi, vec3 wo) {
#if USES_LAYERED_COMPENSATION
  return 1.0 - lobes.glossAlbedo;
#else
  // glTF's own formula goes by the microfacet between the two directions. Alone, it gains energy at the horizon.
  float cosHalf = 0.5 * length(wi + vec3(wo.xy, abs(wo.z)));
  return max(1.0 - max(lobes.glossAlbedo, maxComponent(reflectancesAt(m, cosHalf).gloss)), 0.0);
#endif
}

// Each GGX lobe scatters off the microfacet `wm`, with the weight that it has if it is smooth. It returns false if
// the direction is NaN or on the wrong side: that sample is lost, and must not be taken for another lobe's.

bool sampleSpecular(Layers m, Lobes lobes, vec3 wi, vec3 wm, float uLobe, inout Scatter scatter) {
  float cosIn = dot(wi, wm);
  Facet facet = facetOf(m, lobes.specular, reflectancesAt(m, cosIn));
  float chance = reflectionChance(facet);
  bool reflects = uLobe < lobes.coatChance + lobes.specularChance * chance;
  bool bends = !reflects && refracts(m);
  vec3 wo = bends ? refracted(wi, wm, m.eta) : reflect(-wi, wm);
  vec3 share = reflects ? facet.reflected / chance : facet.transmitted / ((1.0 - chance) * square(m.eta));
  scatter = Scatter(reflects || bends ? wo : turnedOver(wo), share / lobes.specularChance, 0.0);
  return wm.z > 0.0 && cosIn > 0.0 && (bends ? wo.z < 0.0 : wo.z > 0.0);
}

bool sampleCoat(Layers m, Lobes lobes, vec3 wm, inout Scatter scatter) {
  vec3 wo = reflect(-lobes.wiCoat, wm);
  scatter = Scatter(m.coatFrame * wo, vec3(lobes.coat / lobes.coatChance), 0.0);
  return wm.z > 0.0 && dot(lobes.wiCoat, wm) > 0.0 && wo.z > 0.0 && scatter.wo.z > 0.0;
}

Scatter evaluateLayered(Layers m, Lobes lobes, vec3 wi, vec3 wo) {
  float under = underGloss(m, lobes, wi, wo);
  vec4 sum = evaluateSpecular(m, lobes, wi, wo) * vec4(vec3(1.0), lobes.specularChance);
  sum += evaluateDiffuseReflection(wo) * vec4(under * lobes.diffuse, lobes.diffuseChance);
#if HAS_DIFFUSE_TRANSMISSION
  sum += evaluateDiffuseTransmission(m.eta, wo) * vec4(under * lobes.diffuseTransmission, lobes.diffuseTransmissionChance);
#endif
#if HAS_SHEEN
  if (lobes.sheenChance > 0.0) sum += evaluateSheen(square(m.sheenRoughness), wi, wo) * vec4(lobes.sheen, lobes.sheenChance);
#endif
#if HAS_CLEARCOAT
  if (wo.z > 0.0) sum += evaluateCoat(m.coatAlpha, lobes.wiCoat, wo * m.coatFrame) * vec4(vec3(lobes.coat), lobes.coatChance);
#endif
  if (!(sum.w > TINY)) return ABSORBED;
  return Scatter(wo, sum.rgb / sum.w, sum.w);
}

// `uLobe` picks the coat, the specular lobe, sheen, diffuse transmission or diffuse reflection, in that order.
// All of them then weigh its direction.
Scatter sampleLayered(Layers m, Lobes lobes, vec3 wi, vec2 u, float uLobe) {
  float ggxChance = lobes.coatChance + lobes.specularChance;
  vec3 wo = sampleCosine(u);
#if HAS_DIFFUSE_TRANSMISSION
  if (uLobe < ggxChance + lobes.sheenChance + lobes.diffuseTransmissionChance) wo = turnedOver(wo);
#endif
#if HAS_SHEEN
  if (uLobe < ggxChance + lobes.sheenChance) wo = sampleSheen(u);
#endif
  if (uLobe < ggxChance) {
    // The GGX lobes share one call of the sampler, since a compiler inlines every call.
    bool isCoat = HAS_CLEARCOAT != 0 && uLobe < lobes.coatChance;
    vec2 alpha = isCoat ? vec2(m.coatAlpha) : m.alpha;
    vec3 w = isCoat ? lobes.wiCoat : wi;
    vec3 wm = isSmooth(alpha) ? vec3(0.0, 0.0, 1.0) : sampleMicrofacet(u, w, alpha, isCoat || !refracts(m));

    Scatter scatter = ABSORBED;
    bool isFound = isCoat ? sampleCoat(m, lobes, wm, scatter) : sampleSpecular(m, lobes, wi, wm, uLobe, scatter);
    if (!isFound) return ABSORBED;
    if (isSmooth(alpha)) return scatter;
    wo = scatter.wo;
  }
  return evaluateLayered(m, lobes, wi, wo);
}

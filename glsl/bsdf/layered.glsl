// A clear coat over a blend of metal, glass and a glossy diffuse base. Each GGX lobe goes through the sampler.
#include "bsdf/dielectric.glsl"
#include "bsdf/diffuse.glsl"
#include "bsdf/layers.glsl"

// A thin wall transmits a reflection, turned over. Only a volume refracts.
bool refracts(Layers m) { return m.eta != 1.0; }

vec3 turnedOver(vec3 w) { return vec3(w.xy, -w.z); }

vec3 inCoatFrame(Layers m, vec3 wi) {
  vec3 local = wi * m.coatFrame;
  return vec3(local.xy, max(local.z, 0.0));
}

// Each lobe gives f·|cos|, and its density in w. A smooth one gives zero: only sampling can find it.
vec4 specularLobe(Layers m, vec3 wi, vec3 wo) {
  bool reflects = wo.z > 0.0;
  bool bends = !reflects && refracts(m);
  vec3 wm = safeNormalize(wi + (bends ? m.eta * wo : vec3(wo.xy, abs(wo.z))));
  if (wm.z < 0.0) wm = -wm;
  float cosIn = dot(wi, wm), cosOut = dot(wo, wm);
  if (!(wm.z > 0.0 && cosIn > 0.0) || (bends && cosOut >= 0.0)) return vec4(0.0);

  Microfacet microfacet = scatterOff(wm, wi, wo, m.alpha, !refracts(m));
  float density = microfacet.density * (bends ? refractionJacobian(cosIn, cosOut, m.eta) : 0.25);
  Facet facet = facetAt(m, cosIn);
  float chance = reflectionChance(facet);
  vec4 share = reflects ? vec4(facet.reflected, chance) : vec4(facet.transmitted / square(m.eta), 1.0 - chance);
  return share * density * vec4(vec3(microfacet.weight), 1.0);
}

vec4 coatLobe(float alpha, vec3 wi, vec3 wo) {
  if (wo.z <= 0.0) return vec4(0.0);
  Microfacet microfacet = scatterOff(safeNormalize(wi + wo), wi, wo, vec2(alpha), true);
  return 0.25 * microfacet.density * vec4(vec3(microfacet.weight), 1.0);
}

Scatter evaluateLayered(Layers m, vec3 wi, vec3 wo) {
  vec3 wiCoat = inCoatFrame(m, wi);
  float coat = coatReflectance(m.clearcoat, wiCoat.z);
  vec3 chances = lobeChances(m, wi.z, coat);

  vec4 sum = specularLobe(m, wi, wo) * vec4(vec3(1.0 - coat), chances.y);
  if (wo.z > 0.0) {
    sum += vec4((1.0 - coat) * diffuseAlbedo(m, wi.z, 0.5 * length(wi + wo)), chances.x) * (wo.z / PI);
#if HAS_CLEARCOAT
    sum += coatLobe(m.coatAlpha, wiCoat, wo * m.coatFrame) * vec4(vec3(coat), chances.z);
#endif
  }
  if (!(sum.w > TINY)) return ABSORBED;
  return Scatter(wo, sum.rgb / sum.w, sum.w);
}

Scatter sampleLayered(Layers m, vec3 wi, vec2 u, float uLobe) {
  vec3 wiCoat = inCoatFrame(m, wi);
  float coat = coatReflectance(m.clearcoat, wiCoat.z);
  vec3 chances = lobeChances(m, wi.z, coat);
  bool isCoat = HAS_CLEARCOAT != 0 && uLobe < chances.z;

  vec3 wo = sampleCosine(u);
  if (uLobe < chances.z + chances.y) {
    vec3 w = isCoat ? wiCoat : wi;
    vec2 alpha = isCoat ? vec2(m.coatAlpha) : m.alpha;
    vec3 wm = isSmooth(alpha) ? vec3(0.0, 0.0, 1.0) : sampleMicrofacet(u, w, alpha, isCoat || !refracts(m));
    float cosIn = dot(w, wm);
    Facet facet = facetAt(m, cosIn);
    float chance = reflectionChance(facet);
    bool reflects = isCoat || uLobe < chances.z + chances.y * chance;
    bool bends = !reflects && refracts(m);

    // A sample on the wrong side is lost, and must not be taken for another lobe's. NaN ends here too.
    wo = bends ? refracted(w, wm, m.eta) : reflect(-w, wm);
    if (!(wm.z > 0.0 && cosIn > 0.0 && (bends ? wo.z < 0.0 : wo.z > 0.0))) return ABSORBED;
    if (isCoat) wo = m.coatFrame * wo;
    if (reflects && wo.z <= 0.0) return ABSORBED;
    if (!reflects && !bends) wo = turnedOver(wo);

    if (isSmooth(alpha)) {
      vec3 share = reflects ? facet.reflected / chance : facet.transmitted / ((1.0 - chance) * square(m.eta));
      return Scatter(wo, isCoat ? vec3(coat / chances.z) : share * ((1.0 - coat) / chances.y), 0.0);
    }
  }
  return evaluateLayered(m, wi, wo);
}

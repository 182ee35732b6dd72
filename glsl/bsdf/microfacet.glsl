// Every GGX lobe calls the chosen sampler through here. A strategy is two functions:
//   sampleMicrofacet draws `wm`, and
//   samplingArea is the A in its density, p(wm) = D(wm)·(wi·wm) / A.
// Visible normals have p(wm) = G1(wi)·D(wm)·(wi·wm) / wi.z, so their A is wi.z / G1(wi).
// A sampler file defines one of three things: sampleVisibleHemisphere; SAMPLES_NORMAL and sampleNormal; or OWN_DENSITY
// and both functions. With either of the first two, it may define STATES_DENSITY and normalPdf, which is p(wm).
#include "bsdf/ggx.glsl"
#include "sampler"

#ifndef OWN_DENSITY
#if defined(SERVES_REFLECTION_ALONE) || defined(SERVES_ISOTROPY_ALONE)
// Plain caps stand in where a user's sampler does not apply.
#define CAPS_STAND_IN
#define sampleVisibleHemisphere samplePlainCap
#include "samplers/caps.glsl"
#undef sampleVisibleHemisphere

bool needsStandIn(vec2 alpha, bool reflectsOnly) {
#ifdef SERVES_REFLECTION_ALONE
  if (!reflectsOnly) return true;
#endif
#ifdef SERVES_ISOTROPY_ALONE
  if (alpha.x != alpha.y) return true;
#endif
  return false;
}
#endif

// GGX is a hemisphere squashed into an ellipsoid.
vec3 sampleMicrofacet(vec2 u, vec3 wi, vec2 alpha, bool reflectsOnly) {
#ifdef CAPS_STAND_IN
  if (needsStandIn(alpha, reflectsOnly))
    return normalize(vec3(alpha, 1.0) * samplePlainCap(u, normalize(vec3(alpha, 1.0) * wi)));
#endif
#ifdef SAMPLES_NORMAL
  return normalize(sampleNormal(u, wi, alpha));
#else
  vec3 v = normalize(vec3(alpha * wi.xy, wi.z)); // 1. Stretch the ellipsoid into the hemisphere.
  vec3 h = sampleVisibleHemisphere(u, v);        // 2. Draw a normal that `v` can see.
  return normalize(vec3(alpha * h.xy, h.z));     // 3. Squash it back.
#endif
}

#ifdef STATES_DENSITY
// A stated density counts as at least this share of the visible normals', which is too rare ever to be drawn.
// Where it is zero or NaN, weight times density is then still f·|cos|, and light sampling takes all the weight.
const float LEAST_DENSITY = 1e-8;

float samplingArea(vec3 wi, vec3 wm, vec2 alpha, bool reflectsOnly) {
#ifdef CAPS_STAND_IN
  if (needsStandIn(alpha, reflectsOnly)) return visibleArea(wi, alpha);
#endif
  float projected = ggxDistribution(wm, alpha) * max(dot(wi, wm), 1e-12);
  float pdf = normalPdf(wi, wm, alpha);
  float largest = visibleArea(wi, alpha) / LEAST_DENSITY;
  return pdf * largest > projected ? max(projected / pdf, 1e-12) : largest;
}
#else
float samplingArea(vec3 wi, vec3 wm, vec2 alpha, bool reflectsOnly) { return visibleArea(wi, alpha); }
#endif
#endif

// Below this width a surface is a perfect mirror or refractor, as in pbrt.
const float SMOOTH_ALPHA = 0.001;

bool isSmooth(vec2 alpha) { return max(alpha.x, alpha.y) < SMOOTH_ALPHA; }

// What scattering from `wi` to `wo` off the microfacet `wm` comes to, Fresnel aside.
struct Microfacet {
  float weight;  // f·|cos| / pdf = G2·A / wi.z, which is G2 / G1 for visible normals.
  float density; // p(wm) / (wi·wm) = D / A. Zero on a smooth surface, which has no density.
};

Microfacet scatterOff(vec3 wm, vec3 wi, vec3 wo, vec2 alpha, bool reflectsOnly) {
  if (isSmooth(alpha)) return Microfacet(1.0, 0.0);
  float area = samplingArea(wi, wm, alpha, reflectsOnly);
  float weight = smithG2OverCosine(wi, wo, alpha) * area;
  float density = ggxDistribution(wm, alpha) / area;
  return Microfacet(weight, density);
}

// Follows a user's translated text, and gives it the form that bsdf/microfacet.glsl expects.
#include "bsdf/ggx.glsl"

#ifdef SAMPLES_OWN_WAY
#ifdef SAMPLES_IN_WORLD
// Tangent, bitangent and normal. Any tilt shows a sampler that assumes +Z, and the check tries many.
mat3 surfaceFrame = mat3(2.0, 1.0, -2.0, -2.0, 2.0, -1.0, 1.0, 2.0, 2.0) / 3.0;
#endif

// Where a sampler gives up on a reflection, this one stands for it: any direction below the surface would do.
const vec3 LOST_REFLECTION = vec3(0.6, 0.0, -0.8);

// A microfacet normal of any length, and the density that came with it.
vec4 sampleWithDensity(vec2 u, vec3 wi, vec2 alpha) {
#ifdef SAMPLES_IN_WORLD
  vec4 drawn = sampleOwnWay(u, surfaceFrame * wi, surfaceFrame[2], surfaceFrame[0], alpha);
  drawn.xyz *= surfaceFrame;
#else
  vec4 drawn = sampleOwnWay(u, wi, vec3(0.0, 0.0, 1.0), vec3(1.0, 0.0, 0.0), alpha);
#endif
#if defined(SAMPLES_REFLECTION) || defined(RETURNS_DENSITY)
  if (drawn.xyz == vec3(0.0)) return vec4(wi + LOST_REFLECTION, 0.0);
#endif
#ifdef SAMPLES_REFLECTION
  drawn.xyz = wi + normalize(drawn.xyz);
#endif
  return drawn;
}

vec3 sampleNormal(vec2 u, vec3 wi, vec2 alpha) { return sampleWithDensity(u, wi, alpha).xyz; }
#endif

// A text without normalPdf may still imply one. src/render/histogram/probe.ts picks the one that the samples follow.
#if defined(IMPLIES_VISIBLE)
float normalPdf(vec3 wi, vec3 wm, vec2 alpha) { return wm.z > 0.0 ? visiblePdf(wi, wm, alpha) : 0.0; }

#elif defined(IMPLIES_GGX_PDF)
float normalPdf(vec3 wi, vec3 wm, vec2 alpha) {
  vec3 wo = reflect(-wi, wm);
  return wm.z > 0.0 && wo.z > 0.0 ? 4.0 * dot(wi, wm) * ggxPdf(wi, wo, alpha) : 0.0;
}

#elif defined(IMPLIES_RETURNED)
// A returned density is known at the samples alone. It is taken for a multiple of the visible normals' or of the
// plain NDF's, as every cap's is, and one sample gives the factor.
float densityShape(vec3 wi, vec3 wm, vec2 alpha) {
  return ggxDistribution(wm, alpha) * (PDF_IS_PLAIN_NDF == 1 ? wm.z : max(dot(wi, wm), 0.0));
}

float normalPdf(vec3 wi, vec3 wm, vec2 alpha) {
  for (int i = 0; i < 16 && wm.z > 0.0; i++) {
    // The R2 sequence soon finds a sample that reflects above the surface.
    vec4 drawn = sampleWithDensity(fract(0.5 + float(i) * vec2(0.75487767, 0.56984029)), wi, alpha);
    vec3 own = normalize(drawn.xyz);
    float pdf = drawn.w * (PDF_IS_OVER_REFLECTIONS == 1 ? 4.0 * dot(wi, own) : 1.0);
    if (own.z > 0.0 && reflect(-wi, own).z > 0.0) return pdf * densityShape(wi, wm, alpha) / densityShape(wi, own, alpha);
  }
  return 0.0;
}
#endif

// Shadow rays go straight through clear glass. A path that takes the same way must then not count the light again.
#include "bsdf/bsdf.glsl"
#include "common/tuning.glsl"

// A surface's own α, as `isSmooth` sees it. Rough glass that also scatters diffusely is never clear.
float widthOf(Material m) {
  float width = max(m.alpha.x, m.alpha.y);
#if HAS_LAYERED && HAS_DIFFUSE_TRANSMISSION
  if (m.type == LAYERED && m.layers.diffuseTransmission > 0.0 && width >= SMOOTH_ALPHA) return 1.0;
#endif
  return width;
}

// Only a smooth thin wall really leaves light on its course. For all other glass the straight line is an
// approximation, which is taken for lights that no path can hit, and for the rest where caustics are off.
bool passesStraight(Material m, float clearBelowAlpha, bool isPunctual) {
  bool isExact = m.eta.x == 1.0 && isSmooth(vec2(widthOf(m)));
  return widthOf(m) < clearBelowAlpha && (isExact || isPunctual || HAS_CAUSTICS == 0);
}

// Both faces take Fresnel's term as from outside. That is exact for a slab, where the line has the angle in air.
vec3 straightShare(Material m, vec3 wi) {
#if HAS_LAYERED
  if (m.type == LAYERED) return straightTransmittance(m.layers, wi);
#endif
  return vec3(1.0 - fresnelDielectric(wi.z, max(m.eta.x, 1.0 / m.eta.x)));
}

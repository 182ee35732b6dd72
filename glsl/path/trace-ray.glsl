// The first surface that stops a ray, which may pass through some that are partly there.
#include "geometry/traverse.glsl"
#include "materials/opacity.glsl"

// A hard cap on the surfaces that one ray may pass through.
const int MAX_LAYERS = 256;

// `u` decides how much opacity it takes to stop this ray.
Hit traceRay(Ray ray, float limit, bool isShadow, int light, float u) {
  // Not zero, where a surface in the plane that the ray leaves would tie, and so count as ahead.
  Hit hit = Hit(TINY, vec2(0.0), NO_PRIMITIVE, NO_INSTANCE);
#if HAS_CUTOUTS
  float passing = 1.0;
  int layers = 0;
  for (; layers < MAX_LAYERS && passing > u; layers++) {
    hit = traverse(ray, hit, limit, isShadow, light);
    passing *= hit.primitive == NO_PRIMITIVE ? 0.0 : 1.0 - opacityAt(hit);
  }
  if (passing > u && layers < MAX_LAYERS) wasCutShort = true;
  return hit;
#else
  return traverse(ray, hit, limit, isShadow, light);
#endif
}

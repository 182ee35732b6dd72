// The first surface that stops a ray, which may pass through some that are partly there.
#include "geometry/traverse.glsl"
#include "materials/opacity.glsl"

struct Trace {
  Traversal walk;
  float stopsAt; // The ray stops once no more than this part of it would pass.
};

Query nearestHit(Ray ray) { return Query(ray, FAR, false, NO_PRIMITIVE); }

Trace startTrace(Query query, float u) { return Trace(startTraversal(query, NOTHING_PASSED), u); }

// Takes `steps` steps at most, and says whether `walk.hit` is now the answer.
bool advance(inout Trace trace, int steps) {
  for (int i = 0; i < steps && isUnderWay(trace.walk); i++) takeStep(trace.walk);
#if HAS_CUTOUTS
  if (!isUnderWay(trace.walk) && trace.walk.hit.primitive != NO_PRIMITIVE) {
    float passing = 1.0 - opacityAt(trace.walk.hit);
    if (passing > trace.stopsAt) trace = Trace(startTraversal(trace.walk.query, trace.walk.hit), trace.stopsAt / passing);
    // What is left of the number is uniform again, for the surfaces beyond glass.
    else trace.stopsAt = (trace.stopsAt - passing) / (1.0 - passing);
  }
#endif
  return !isUnderWay(trace.walk);
}

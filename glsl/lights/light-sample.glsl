#include "common/math.glsl"
#include "geometry/record.glsl"

struct LightSample {
  vec3 direction;
  float distance;
  vec3 weight; // Radiance over the density that it was drawn with.
  float pdf;   // For multiple importance sampling: what the same light reports when a path hits it.
  int primitive;
};

// The `primitive` of a sample of the sky. Its radiance and `pdf` are read later, and only if its ray escapes.
const int SKY = -2;

const LightSample NO_LIGHT = LightSample(vec3(0.0, 0.0, 1.0), 0.0, vec3(0.0), 0.0, NO_PRIMITIVE);

// Veach's power heuristic, as a ratio so that a sharp lobe's density cannot overflow when squared: 1e30 is finite.
float misWeight(float pdf, float otherPdf) {
  return 1.0 / (1.0 + square(min(otherPdf / max(pdf, TINY), 1e15)));
}

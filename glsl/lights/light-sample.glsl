#include "common/math.glsl"
#include "geometry/record.glsl"

struct LightSample {
  vec3 direction;
  float distance;
  vec3 weight; // Radiance over the density that it was drawn with.
  float pdf;   // For multiple importance sampling: what the same light reports when a path hits it.
  int primitive;
};

// A sample of the sky has this for its primitive. It leaves radiance and `pdf` to be read if its ray gets there.
const int SKY = -2;

const LightSample NO_LIGHT = LightSample(vec3(0.0, 0.0, 1.0), 0.0, vec3(0.0), 0.0, NO_PRIMITIVE);

// Veach's power heuristic, as a ratio so that a sharp lobe's density cannot overflow when squared.
float misWeight(float pdf, float otherPdf) {
  return 1.0 / (1.0 + square(min(otherPdf / max(pdf, TINY), 1e15)));
}

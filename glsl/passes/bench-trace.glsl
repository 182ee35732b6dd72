// The path tracer, with uCalls more calls wherever it calls the sampler. It draws the same picture.
#include "passes/bench-calls.glsl"

vec3 sampleAfterExtraCalls(vec2 u, vec3 wi, vec2 alpha, bool reflectsOnly) {
  vec3 sum = sumOfCalls(u, wi, alpha, reflectsOnly);
  vec3 wm = sampleMicrofacet(u, wi, alpha, reflectsOnly);
  // Unit vectors never add up to FAR, but a compiler has to add them to find that out.
  return sum.x + sum.y + sum.z == FAR ? -wm : wm;
}

#define sampleMicrofacet sampleAfterExtraCalls
#include "passes/trace.glsl"

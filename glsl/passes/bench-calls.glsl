// The loop that the benchmark times. src/lab/bench/cpu-samplers.ts is its counterpart on the CPU.
#include "bsdf/microfacet.glsl"

uniform int uCalls;

const int MAX_CALLS = 1024;

// Steps of the R2 sequence (Roberts 2018), which cover the unit square for two additions a call.
const vec2 U_STEP = vec2(0.75487766625, 0.56984029100);

// A turn about the normal that never comes full circle. It keeps the angle of incidence.
const mat2 TURN = mat2(0.6, 0.8, -0.8, 0.6);

// Each call has its own `u` and `wi`, so none can be hoisted, and adds to the sum, so none can be dropped.
vec3 sumOfCalls(vec2 u, vec3 wi, vec2 alpha, bool reflectsOnly) {
  vec3 sum = vec3(0.0);
  int calls = min(uCalls, MAX_CALLS);
  for (int call = 0; call < calls; call++) {
    u = fract(u + U_STEP);
    wi.xy = TURN * wi.xy;
    sum += sampleMicrofacet(u, wi, alpha, reflectsOnly);
  }
  return sum;
}

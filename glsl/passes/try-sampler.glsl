// The smallest shader that calls a user's sampler, so that any compile error comes from their code.
const float PI = 3.14159265358979;

#include "sampler"

out vec4 result;

void main() {
  vec3 h = sampleVisibleHemisphere(gl_FragCoord.xy, gl_FragCoord.xyz);
  result = vec4(h, 1.0);
}

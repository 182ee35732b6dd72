// The least that calls a user's sampler, so that whatever the compiler refuses is theirs.
const float PI = 3.14159265358979;

#include "sampler"

out vec4 result;

void main() {
  vec3 h = sampleVisibleHemisphere(gl_FragCoord.xy, gl_FragCoord.xyz);
  result = vec4(h, 1.0);
}

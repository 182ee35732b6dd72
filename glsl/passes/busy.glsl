// Work of a chosen length, to hold the timer query against the wall clock.
#include "random/hash.glsl"

uniform int uRounds;

out vec4 result;

void main() {
  uvec4 state = uvec4(gl_FragCoord);
  for (int i = 0; i < min(uRounds, 32768); i++) state = hash4(state);
  result = toUnitInterval(state);
}

// The device's cosine and sine round the circle, and the angle in turns that they were given.
#include "common/math.glsl"

uniform float uPoints;

out vec4 result;

void main() {
  float turns = gl_FragCoord.x / uPoints;
  result = vec4(unitCircle(turns), turns, 1.0);
}

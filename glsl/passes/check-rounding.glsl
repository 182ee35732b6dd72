// The device's trigonometry on exact arguments, for comparison with the true values.
#include "common/math.glsl"

uniform float uPoints;
uniform bool uInverse;

out vec4 result;

void main() {
  float turns = gl_FragCoord.x / uPoints;
  float x = 2.0 * turns - 1.0;
  result = uInverse ? vec4(acos(x), asin(x), atan(x, 0.5), x) : vec4(unitCircle(turns), 0.0, turns);
}

// Signed luminance of A − B: A's colour where A is brighter, B's where B is.
#include "common/math.glsl"
#include "display/mean.glsl"

uniform sampler2D uA, uB;
uniform float uGain;

in vec2 vUv;
out vec4 color;

const vec3 ZERO = vec3(0.04), COLOR_A = vec3(255, 165, 61) / 255.0, COLOR_B = vec3(77, 178, 255) / 255.0;

void main() {
  ivec2 pixel = ivec2(vUv * vec2(textureSize(uA, 0)));
  float difference = uGain * luminance(meanAt(uA, pixel) - meanAt(uB, pixel));
  color = vec4(mix(ZERO, difference > 0.0 ? COLOR_A : COLOR_B, min(abs(difference), 1.0)), 1.0);
}

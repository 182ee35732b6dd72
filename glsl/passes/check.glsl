// One microfacet normal a pixel, drawn by the same function that the path tracer calls.
#include "bsdf/microfacet.glsl"
#include "random/hash.glsl"

uniform vec3 uWi;
uniform vec2 uAlpha;
uniform bool uReflectsOnly;
uniform uvec2 uStream;

out vec4 result;

void main() {
  // The counts are judged as independent draws, so the pixel grid must leave no trace: hash twice.
  vec2 u = toUnitInterval(hash4(hash4(uvec4(uvec2(gl_FragCoord.xy), uStream)))).xy;
  result = vec4(sampleMicrofacet(u, uWi, uAlpha, uReflectsOnly), 1.0);
}

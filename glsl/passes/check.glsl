// One microfacet normal a pixel, drawn by the same function that the path tracer calls. The last number is its weight in
// the density maps, 1, or else minus the line of an endless loop.
#include "bsdf/microfacet.glsl"
#include "random/hash.glsl"

uniform vec3 uWi;
uniform vec2 uAlpha;
uniform mat3 uFrame;
uniform bool uReflectsOnly;
uniform uvec2 uStream;

out vec4 result;

void main() {
  // The counts are judged as independent draws, so the pixel grid must leave no trace: hash twice.
  vec2 u = toUnitInterval(hash4(hash4(uvec4(uvec2(gl_FragCoord.xy), uStream)))).xy;
#ifdef SAMPLES_IN_WORLD
  surfaceFrame = uFrame;
#endif
  result = vec4(sampleMicrofacet(u, uWi, uAlpha, uReflectsOnly), 1.0);
#ifdef GUARDS_LOOPS
  samplingArea(uWi, result.xyz, uAlpha, uReflectsOnly); // A stated density may loop too.
  if (endlessLine > 0) result.w = float(-endlessLine);
#endif
}

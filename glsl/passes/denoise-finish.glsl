// Turns the filtered means back into sums, in the layers that the tracer has.
#include "denoise/opaque.glsl"

uniform sampler2D uColor, uFacts; // As denoise/state.glsl lists them.
uniform sampler2D uSums, uCoverage, uAlbedo, uNormal;
uniform bool uHasCoverage;

layout(location = 0) out vec4 sum;
layout(location = 1) out vec4 second;
layout(location = 2) out vec4 third;
layout(location = 3) out vec4 fourth;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float count = texelFetch(uSums, pixel, 0).a;
  sum = count * vec4(max(texelFetch(uColor, pixel, 0).rgb, 0.0), 1.0);

  vec4 coverage = texelFetch(uCoverage, pixel, 0), albedo = texelFetch(uAlbedo, pixel, 0), normal = texelFetch(uNormal, pixel, 0);
  float clear = texelFetch(uFacts, pixel, 0).x;
  if (coverage.x == count && isOpaque(clear)) sum.rgb /= 1.0 - clear; // What was wholly opaque stays so.
  else coverage.x = count * (1.0 - clear);
  second = uHasCoverage ? coverage : albedo;
  third = uHasCoverage ? albedo : normal;
  fourth = normal;
}

// The sampler alone. Each pixel is a lane, with a roughness and an incidence drawn from the given ranges.
#include "passes/bench-calls.glsl"
#include "random/random.glsl"

uniform vec2 uAlphaRange;
uniform vec2 uCosineRange;

// Each draw adds to the one before, or a tiled GPU could skip it as hidden.
uniform sampler2D uPrevious_sums;

out vec4 sum;

void main() {
  vec4 start = random4(0u, 0, uSeed);
  float alpha = mix(uAlphaRange.x, uAlphaRange.y, start.z);
  float cosine = mix(uCosineRange.x, uCosineRange.y, start.w);
  vec3 wi = vec3(sqrt(max(0.0, 1.0 - cosine * cosine)), 0.0, cosine);
  sum = texelFetch(uPrevious_sums, ivec2(gl_FragCoord.xy), 0) + vec4(sumOfCalls(start.xy, wi, vec2(alpha), true), 1.0);
}

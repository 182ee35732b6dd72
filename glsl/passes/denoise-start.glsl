// Turns a tracer's sums into means and their variance.
#include "denoise/state.glsl"

uniform sampler2D uSums, uAlbedo, uCoverage;
uniform bool uHasCoverage;

// Squares stay finite below this.
const float BRIGHTEST = 1e15;

// With Sobol the variance falls faster than 1 / count. It is modelled as count^−1.25 beyond 32 samples, here and in
// scripts/denoiser/train.py. A lone sample has no spread, so it is taken to be wrong by its own size.
float varianceOfMean(float mean, float meanSquare, float count) {
  float spread = max(meanSquare - square(mean), 0.0) / max(count - 1.0, 1.0);
  return spread * min(1.0, pow(32.0 / count, 0.25)) + square(mean / square(count));
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 sum = texelFetch(uSums, pixel, 0);
  float count = max(sum.a, 1.0);
  vec3 color = min(sum.rgb / count, BRIGHTEST);
  float variance = varianceOfMean(luminance(color), texelFetch(uAlbedo, pixel, 0).a / count, count);

  float clear = 0.0;
  if (uHasCoverage) {
    vec2 alphas = texelFetch(uCoverage, pixel, 0).xy;
    clear = (count - alphas.x) / count;
    variance += varianceOfMean(clear, (count - 2.0 * alphas.x + alphas.y) / count, count);
  }
  nextColor = vec4(color, variance);
  nextFacts = vec4(clear, luminance(color) + clear, variance, count);
  nextNotes = spare = vec4(0.0);
}

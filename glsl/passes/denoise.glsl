// One pass of an à-trous filter (Dammertz et al. 2010): each pixel trades light with eight others, uStride away.
#include "denoise/exchange.glsl"
#include "denoise/state.glsl"

uniform int uStride;

void main() {
  ivec2 at = ivec2(gl_FragCoord.xy), size = textureSize(uColor, 0);
  Pixel p = pixelAt(at);
  vec3 color = p.premultiplied;
  nextFacts = texelFetch(uFacts, at, 0);
  nextNotes = p.notes;
  float kept = 1.0, gainedVariance = 0.0;

  for (int i = 0; i < 8; i++) {
    int cell = i < 4 ? i : i + 1; // Of a 3×3 block, but for its middle.
    ivec2 offset = ivec2(cell % 3, cell / 3) - 1, other = at + uStride * offset;
    Pixel q = pixelAt(clamp(other, ivec2(0), size - 1));
    if (any(lessThan(other, ivec2(0))) || any(greaterThanEqual(other, size))) continue;
    if (!mayTrade(p, q)) {
      vec4 flow = uStride == 1 ? outlineFlow(p, q) : vec4(0.0);
      color += flow.rgb;
      nextFacts.x += flow.a;
      continue;
    }
    Exchange flow = exchange(p, q, float(uStride), offset.x * offset.y != 0);
    color += flow.color;
    nextFacts.x += flow.clear;
    nextNotes += flow.notes;
    kept -= flow.weight;
    gainedVariance += square(flow.weight) * q.variance;
  }
  nextColor = vec4(color, square(kept) * p.variance + gainedVariance);
  spare = vec4(0.0);
}

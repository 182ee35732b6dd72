// One function of a user's lobe at given points, one a pixel. The host defines `call`.
#include "bsdf/microfacet.glsl"
#include "call"

// Each holds a direction and one of α's two widths.
uniform sampler2D uFirst;
uniform sampler2D uSecond;

out vec4 result;

void main() {
  vec4 first = texelFetch(uFirst, ivec2(gl_FragCoord.xy), 0);
  vec4 second = texelFetch(uSecond, ivec2(gl_FragCoord.xy), 0);
  result = call(first.xyz, second.xyz, vec2(first.w, second.w));
#ifdef GUARDS_LOOPS
  if (endlessLine > 0) result = vec4(0.0, 0.0, 0.0, -endlessLine);
#endif
}

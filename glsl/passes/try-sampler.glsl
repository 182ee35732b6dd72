// The smallest shader that calls a user's sampler, so that any compile error comes from their code.
#include "sampler"

out vec4 result;

void main() {
#ifdef SAMPLES_NORMAL
  result = vec4(sampleNormal(gl_FragCoord.xy, gl_FragCoord.xyz, gl_FragCoord.zw), 1.0);
#else
  result = vec4(sampleVisibleHemisphere(gl_FragCoord.xy, gl_FragCoord.xyz), 1.0);
#endif
#ifdef STATES_DENSITY
  result.w = normalPdf(gl_FragCoord.xyz, result.xyz, gl_FragCoord.zw);
#endif
}

// The numbers that paths are made from.
#include "random/random.glsl"
#include "random/sobol.glsl"

uniform uint uScatterSeed; // Two pictures that differ in this alone share their camera and light samples.

// Four numbers in [0, 1). Each `group` is independent of the others, as is each pixel and each seed.
// With Sobol, a pixel's samples of xy, and of zw, also cover the square evenly.
vec4 sample4(uint sampleIndex, int group, uint seed) {
#if USES_SOBOL
  return toUnitInterval(sobolPairs(sampleIndex, randomBits(0u, group, seed)));
#else
  return random4(sampleIndex, group, seed);
#endif
}

// The numbers that paths are made from.
#include "random/random.glsl"
#include "random/sobol.glsl"

uniform uint uScatterSeed; // Two pictures that differ in this alone share their camera and light samples.

// Four numbers in [0, 1). Each `group` is independent of the others, as is each pixel and each seed.
// With Sobol, a pixel's samples of xy, and of zw, also cover the square evenly.
vec4 sample4(uint sampleIndex, int group, uint seed) {
#if USES_SOBOL
  uvec4 seeds = randomBits(0u, group, seed);
  uvec2 indices = shuffle(sampleIndex, seeds);
#if USES_CACHE
  // A path that ends in the cache hangs on its place in the pixel, and on the first surface's two rays: groups 0, 1 and 2.
  // With the place and each ray stratified together, both sides of an edge get an even spread of rays. Whole paths gain nothing.
  if (group == 0) indices.x = partnerOf(sampleIndex);
  if (group == 1 || group == 2) indices.x = sampleIndex;
  seeds = hash4(seeds); // One hash leaves the groups' low bits alike, which only the shuffle hides.
#endif
  return toUnitInterval(sobolPairs(indices, seeds));
#else
  return random4(sampleIndex, group, seed);
#endif
}

// Random numbers are a pure function of the seed, the pixel, the sample and the dimension.
// That is why a picture does not depend on how its work was split.
#include "random/hash.glsl"

uniform uint uSeed;
uniform uint uScatterSeed; // Two pictures that differ in this alone share their camera and light samples.

// Four numbers in [0, 1). Each `group` of four is independent of the others.
vec4 random4(uint sampleIndex, int group, uint seed) {
  uvec2 pixel = uvec2(gl_FragCoord.xy);
  return toUnitInterval(hash4(uvec4(pixel.x | pixel.y << 16u, sampleIndex, uint(group), seed)));
}

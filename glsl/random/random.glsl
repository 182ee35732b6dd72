// Random numbers are a pure function of the seed, the pixel, the sample and the dimension.
// That is why a picture does not depend on how its work was split.
#include "random/hash.glsl"

uniform uint uSeed;
uniform vec2 uTileCorner;

// In the whole picture, of which the target may be one tile.
vec2 pixelCorner() { return floor(gl_FragCoord.xy) + uTileCorner; }

uvec4 randomBits(uint sampleIndex, int group, uint seed) {
  uvec2 pixel = uvec2(pixelCorner());
  return hash4(uvec4(pixel.x | pixel.y << 16u, sampleIndex, uint(group), seed));
}

// Four numbers in [0, 1), independent of all others.
vec4 random4(uint sampleIndex, int group, uint seed) { return toUnitInterval(randomBits(sampleIndex, group, seed)); }

// The environment: a colour, times a lat-long image where there is one.
#include "lights/light-sample.glsl"

uniform vec3 uSkyColor;

// Bilinear by hand, since float textures need not be filterable.
vec4 readSky(sampler2D image, vec2 uv) {
  ivec2 size = textureSize(image, 0);
  vec2 position = uv * vec2(size) - 0.5;
  vec2 blend = fract(position);
  ivec2 low = ivec2(floor(position)), high = low + 1;
  low = ivec2(low.x < 0 ? size.x - 1 : low.x, max(low.y, 0));
  high = ivec2(high.x < size.x ? high.x : 0, min(high.y, size.y - 1));
  return mix(
    mix(texelFetch(image, low, 0), texelFetch(image, ivec2(high.x, low.y), 0), blend.x),
    mix(texelFetch(image, ivec2(low.x, high.y), 0), texelFetch(image, high, 0), blend.x),
    blend.y);
}

vec2 skyCoordinates(vec3 direction, float turns) {
  float across = length(direction.xz);
  float azimuth = across > 0.0 ? atan(direction.z, direction.x) : 0.0;
  return vec2(fract(0.5 + azimuth / (2.0 * PI) + turns), atan(across, direction.y) / PI);
}

#if HAS_SKY_IMAGE
uniform sampler2D uSky;      // Radiance, and in alpha the density that sampling aims for.
uniform sampler2D uSkySlots; // Equally likely rectangles of the image: corner, then size.
uniform float uSkyTurns;

// Radiance, and the density for multiple importance sampling.
vec4 evaluateSky(vec3 direction) { return readSky(uSky, skyCoordinates(direction, uSkyTurns)) * vec4(uSkyColor, 1.0); }

// One fetch, no search, and neighbouring `u` stay neighbours. The weight uses the slot's exact
// density. The heuristic uses the density aimed for, which a path that escapes can look up too:
// its weights need only sum to one.
LightSample sampleSky(vec2 u) {
  vec2 slots = vec2(textureSize(uSkySlots, 0));
  vec2 position = u * slots;
  vec4 slot = texelFetch(uSkySlots, ivec2(position), 0);
  vec2 uv = slot.xy + fract(position) * slot.zw;

  vec2 azimuth = unitCircle(uv.x - 0.5 - uSkyTurns);
  vec2 polar = unitCircle(0.5 * uv.y);
  vec3 direction = vec3(polar.y * azimuth.x, polar.x, polar.y * azimuth.y);
  float inversePdf = slots.x * slots.y * slot.z * slot.w * 2.0 * PI * PI * abs(polar.y);
  return LightSample(direction, FAR, vec3(inversePdf), 0.0, SKY);
}
#else
// Sampling the BSDF already suits an even sky.
vec4 evaluateSky(vec3 direction) { return vec4(uSkyColor, 0.0); }
#endif

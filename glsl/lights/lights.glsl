// One light sample a bounce. Each kind of light in the scene has an equal chance.
#include "lights/emitters.glsl"
#include "lights/punctual.glsl"
#include "lights/sky.glsl"

#define LIGHT_KINDS (HAS_SKY_IMAGE + HAS_EMITTERS + HAS_PUNCTUAL_LIGHTS)

const float KIND_CHANCE = 1.0 / float(max(LIGHT_KINDS, 1));

LightSample sampleLight(vec3 origin, vec3 normal, int source, vec4 u) {
  float scaled = u.z * float(LIGHT_KINDS);
  int kind = int(scaled);
  vec2 uChoice = vec2(fract(scaled), u.w);

  LightSample light = NO_LIGHT;
#if HAS_SKY_IMAGE
  if (kind == 0) light = sampleSky(u.xy);
#endif
#if HAS_EMITTERS
  if (kind == HAS_SKY_IMAGE) light = sampleEmitter(origin, normal, source, uChoice, u.xy);
#endif
#if HAS_PUNCTUAL_LIGHTS
  if (kind == LIGHT_KINDS - 1) light = samplePunctual(origin, normal, u.xy, uChoice);
#endif
  light.weight /= KIND_CHANCE;
  light.pdf *= KIND_CHANCE;
  return light;
}

// One light sample a bounce, from the sky or from an emitter.
#include "lights/emitters.glsl"
#include "lights/sky.glsl"

#define HAS_LIGHTS (HAS_SKY_IMAGE || HAS_EMITTERS)

const float SKY_CHANCE = HAS_SKY_IMAGE == 0 ? 0.0 : HAS_EMITTERS == 0 ? 1.0 : 0.5;

LightSample chosenWith(float chance, LightSample light) {
  light.weight /= chance;
  light.pdf *= chance;
  return light;
}

LightSample sampleLight(vec3 origin, int source, vec4 u) {
#if HAS_SKY_IMAGE
  if (u.z < SKY_CHANCE) return chosenWith(SKY_CHANCE, sampleSky(u.xy));
#endif
#if HAS_EMITTERS
  vec2 uChoice = vec2((u.z - SKY_CHANCE) / (1.0 - SKY_CHANCE), u.w);
  return chosenWith(1.0 - SKY_CHANCE, sampleEmitter(origin, source, uChoice, u.xy));
#else
  return NO_LIGHT;
#endif
}

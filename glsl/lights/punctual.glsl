// Point, spot and directional lights, as KHR_lights_punctual or three.js defines them. src/accel/punctual-table.ts lists them.
#include "lights/light-sample.glsl"
#include "lights/tree.glsl"

uniform sampler2D uPunctualLights;
uniform int uPunctualCount; // Those that are not in the tree, and come first.
uniform int uPunctualRoot;

// No path can hit such a light, so its density is as good as infinite.
LightSample punctualLight(int index, vec3 origin) {
  int texel = index * PUNCTUAL_TEXELS;
  vec4 positionRange = texelFetch(uPunctualLights, tableAddress(texel), 0);
  vec4 intensityScale = texelFetch(uPunctualLights, tableAddress(texel + 1), 0);
  vec4 axisOffset = texelFetch(uPunctualLights, tableAddress(texel + 2), 0);
  if (positionRange.w < 0.0) return LightSample(-axisOffset.xyz, FAR, intensityScale.rgb, FAR, NO_PRIMITIVE);

  vec3 toLight = positionRange.xyz - origin;
  vec3 direction = safeNormalize(toLight);
  float distance = length(toLight);
  float window = max(0.0, 1.0 - square(square(min(distance * positionRange.w, 1.0))));
  float inCone = clamp(axisOffset.w - intensityScale.w * dot(axisOffset.xyz, direction), 0.0, 1.0);
  // The floors keep a light that touches a surface finite. 0.01 is three.js's own.
#if HAS_LIGHT_DECAY
  vec2 decayBulb = texelFetch(uPunctualLights, tableAddress(texel + 3), 0).xy;
  float falloff = square(window) * smoothstep(0.0, 1.0, inCone) / max(pow(max(distance, TINY), decayBulb.x), 0.01);
  distance = max(distance - decayBulb.y, 0.0);
#else
  float falloff = window * square(inCone) / max(square(distance), 1e-18);
#endif
  return LightSample(direction, distance, intensityScale.rgb * falloff, FAR, NO_PRIMITIVE);
}

// Resampled importance sampling (Talbot et al. 2005): weighs a run of lights, and picks one in proportion to its light
// at the point. The tree's choice is one more candidate.
LightSample samplePunctual(vec3 origin, vec3 normal, vec2 u, vec2 uTree) {
  int candidates = min(uPunctualCount, PUNCTUAL_CANDIDATES);
  int first = uPunctualCount > PUNCTUAL_CANDIDATES ? int(u.x * float(uPunctualCount)) : 0;
  LightSample chosen = NO_LIGHT;
#if USES_PUNCTUAL_TREE
  Choice choice = chooseFromTree(uPunctualLights, uPunctualRoot, origin, normal, uTree);
  chosen = punctualLight(int(choice.leaf.x), origin);
  chosen.weight /= choice.chance;
#endif
  float total = luminance(chosen.weight);
  for (int i = 0; i < candidates; i++) {
    LightSample light = punctualLight((first + i) % uPunctualCount, origin);
    light.weight *= float(uPunctualCount) / float(candidates);
    float brightness = luminance(light.weight);
    total += brightness;
    float chance = brightness / max(total, TINY);
    if (u.y < chance) chosen = light;
    u.y = reuse(u.y, chance);
  }
  chosen.weight *= total / max(luminance(chosen.weight), TINY);
  return chosen;
}

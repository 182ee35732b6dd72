// Each tone map takes linear Rec. 709 radiance to sRGB-encoded values in [0, 1].
#include "common/math.glsl"

vec3 encodeSrgb(vec3 linear) {
  vec3 c = clamp(linear, 0.0, 1.0);
  return mix(1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, 12.92 * c, lessThan(c, vec3(0.0031308)));
}

// Troy Sobotka's AgX, with Benjamin Wrensch's polynomial for its contrast curve.
vec3 agx(vec3 radiance) {
  const mat3 INSET = mat3(
    0.8424791, 0.0423282, 0.0423757,
    0.0784336, 0.8784686, 0.0784336,
    0.0792237, 0.0791661, 0.8791430);
  const mat3 OUTSET = mat3(
    1.1968790, -0.0528969, -0.0529716,
    -0.0980209, 1.1519031, -0.0980435,
    -0.0990297, -0.0989612, 1.1510737);
  const float DARKEST_STOP = -12.47393, STOPS = 16.5;

  vec3 x = clamp((log2(max(INSET * radiance, TINY)) - DARKEST_STOP) / STOPS, 0.0, 1.0);
  vec3 curve = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
  return encodeSrgb(pow(max(OUTSET * curve, 0.0), vec3(2.2)));
}

// Khronos PBR Neutral: keeps base colours as they are and compresses highlights alone.
vec3 pbrNeutral(vec3 radiance) {
  const float F90 = 0.04, KNEE = 0.8 - F90, DESATURATION = 0.15;

  float darkest = -maxComponent(-radiance);
  vec3 color = radiance - (darkest < 2.0 * F90 ? darkest - darkest * darkest / (4.0 * F90) : F90);
  float peak = maxComponent(color);
  if (peak <= KNEE) return encodeSrgb(color);

  float newPeak = 1.0 - square(1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
  float saturation = 1.0 / (DESATURATION * (peak - newPeak) + 1.0);
  return encodeSrgb(mix(vec3(newPeak), color * (newPeak / peak), saturation));
}

vec3 toneMap(vec3 radiance, int choice) {
  if (choice == TONE_MAP_AGX) return agx(radiance);
  if (choice == TONE_MAP_NEUTRAL) return pbrNeutral(radiance);
  return encodeSrgb(radiance);
}

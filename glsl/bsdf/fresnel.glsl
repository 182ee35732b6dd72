// Reflectance of unpolarised light.
#include "common/math.glsl"

// The cosine of the refracted ray, or zero under total internal reflection.
// `eta` is the far side's index over the near side's.
float refractedCosine(float cosIn, float eta) {
  return sqrt(max(0.0, 1.0 - (1.0 - cosIn * cosIn) / (eta * eta)));
}

float fresnelDielectric(float cosIn, float eta) {
  float cosOut = refractedCosine(cosIn, eta);
  if (cosOut == 0.0) return 1.0;
  float s = (cosIn - eta * cosOut) / (cosIn + eta * cosOut);
  float p = (eta * cosIn - cosOut) / (eta * cosIn + cosOut);
  return 0.5 * (s * s + p * p);
}

// For the complex index eta + ik, with a + ib = √((eta + ik)² − sin²).
vec3 fresnelConductor(float cosIn, vec3 eta, vec3 k) {
  float cos2 = min(cosIn * cosIn, 1.0);
  float sin2 = 1.0 - cos2;
  vec3 real = eta * eta - k * k - sin2;
  vec3 modulus = sqrt(real * real + 4.0 * eta * eta * k * k); // a² + b²
  vec3 twoACos = cosIn * sqrt(2.0 * max(modulus + real, 0.0));
  vec3 sBase = modulus + cos2;
  vec3 pBase = modulus * cos2 + sin2 * sin2;
  vec3 s = (sBase - twoACos) / max(sBase + twoACos, TINY);
  vec3 pOverS = (pBase - twoACos * sin2) / max(pBase + twoACos * sin2, TINY);
  return clamp(0.5 * s * (1.0 + pOverS), 0.0, 1.0);
}

// Schlick 1994: how far reflectance has risen from its value head on to its value at the horizon.
float schlick(float cosine) {
  float x = clamp(1.0 - cosine, 0.0, 1.0);
  return square(x * x) * x;
}

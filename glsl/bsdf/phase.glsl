// Henyey and Greenstein's (1941) phase function. `g` is the mean cosine of the angle by which light turns.
#include "common/math.glsl"

// It is also the density of `samplePhase`.
float evaluatePhase(float g, float cosine) {
  float spread = square(1.0 - abs(g)) + 2.0 * (abs(g) - g * cosine);
  return (1.0 - g * g) / (4.0 * PI * spread * sqrt(spread));
}

// About +Z, the way that the ray was going. The usual inverse is multiplied out, so that it does not divide by g.
vec3 samplePhase(float g, vec2 u) {
  float s = 2.0 * u.y - 1.0;
  float cosine = clamp((s + g) / (1.0 + g * s) + 0.5 * g * (1.0 - g * g) * (1.0 - s * s) / square(1.0 + g * s), -1.0, 1.0);
  return vec3(sqrt(1.0 - cosine * cosine) * unitCircle(u.x), cosine);
}

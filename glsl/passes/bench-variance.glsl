// Each pixel estimates what a conductor with F = 1 reflects of a uniform white sky, from SAMPLES samples.
#include "bsdf/conductor.glsl"
#include "random/random.glsl"

uniform vec3 uWi;
uniform float uAlpha;

// The mean of the weights, and their variance.
out vec4 moments;

void main() {
  float mean = 0.0;
  float spread = 0.0;
  for (int i = 0; i < SAMPLES; i++) {
    vec3 wm = sampleMicrofacet(random4(uint(i), 0, uSeed).xy, uWi, vec2(uAlpha), true);
    // With eta = 0 the Fresnel term is 1.
    float weight = sampleConductor(vec3(0.0), vec3(1.0), vec2(uAlpha), uWi, wm).weight.x;

    // Welford's update: a sum of squares would lose a small variance to rounding.
    float deviation = weight - mean;
    mean += deviation / float(i + 1);
    spread += deviation * (weight - mean);
  }
  moments = vec4(mean, spread / float(SAMPLES - 1), 0.0, 0.0);
}

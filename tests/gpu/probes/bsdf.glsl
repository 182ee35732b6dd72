// Runs one function of the real BSDF code on each texel of uInputs.
#include "bsdf/bsdf.glsl"

uniform sampler2D uInputs;
uniform vec3 uWi;
uniform bool uFromFront;
uniform float uWavelength;
uniform int uMode;

const TexturePoint UNTEXTURED = TexturePoint(vec4(0.0), vec4(1.0));

out vec4 result;

void main() {
  vec3 given = texelFetch(uInputs, ivec2(gl_FragCoord.xy), 0).xyz;
  Material material = loadMaterial(0, uFromFront, 1.0, Spectrum(uWavelength), UNTEXTURED);
  prepareBsdf(material, uWi);
  Scatter sampled = sampleBsdf(material, uWi, given.xy, given.z);
  Scatter evaluated = evaluateBsdf(material, uWi, given);
  if (uMode == 0) result = vec4(sampleMicrofacet(given.xy, uWi, material.alpha, false), 0.0);
  else if (uMode == 1) result = vec4(sampled.wo, sampled.pdf);
  else if (uMode == 2) result = vec4(sampled.weight, sampled.pdf);
  else result = vec4(evaluated.weight, evaluated.pdf);
#if HAS_LAYERED
  if (uMode == 4) result = vec4(straightTransmittance(material.layers, uWi), 0.0);
#endif
}

// Integrates a sampler's density by stratified Monte Carlo, one point a pixel, on the grid of src/render/histogram/grid.ts.
// A row runs from the pole to the horizon. Two rows share their strata, so their difference gives the error.
#include "bsdf/microfacet.glsl"
#include "random/hash.glsl"

uniform vec3 uWi;
uniform vec2 uAlpha;
uniform vec2 uTurn;
uniform float uSide;
uniform uvec2 uStream;
uniform bool uGivesNormals;

// An amendment to the density, tried in order to explain a failure.
uniform vec2 uAmendedAlpha;
uniform bool uSwapsNormal;
uniform float uScale;
uniform ivec4 uPowers; // Of wi·wm, wm.z, G1(wi) and wi.z.

out vec4 result;

float claimedPdf(vec3 wm) {
  vec3 given = uSwapsNormal ? wm.yxz : wm;
#ifdef STATES_DENSITY
  float pdf = uScale * normalPdf(uWi, given, uAmendedAlpha);
#else
  float pdf = uScale * visiblePdf(uWi, given, uAmendedAlpha);
#endif
  if (uPowers == ivec4(0)) return pdf;
  vec4 terms = vec4(dot(uWi, wm), wm.z, uWi.z / visibleArea(uWi, uAlpha), uWi.z);
  return pdf * exp2(dot(vec4(uPowers), log2(max(abs(terms), TINY))));
}

void main() {
  uvec2 pixel = uvec2(gl_FragCoord.xy);
  vec2 jitter = toUnitInterval(hash4(hash4(uvec4(pixel, uStream)))).zw;
  float t = clamp((float(pixel.x) + jitter.x) / uSide, 1e-6, 1.0 - 1e-6);
  float around = 8.0 * (float(pixel.y / 2u) + jitter.y) / uSide;

  vec2 diamond = vec2(abs(around - 2.0) - 1.0, 1.0 - abs(mod(around + 1.0, 4.0) - 2.0));
  vec3 along = vec3(uAlpha * (mat2(uTurn, -uTurn.y, uTurn.x) * diamond) * t * t, square(1.0 - t));
  float size = length(along);
  vec3 wm = along / size;
  float solidAngle = 8.0 * uAlpha.x * uAlpha.y * t * t * t * (1.0 - t) / (size * size * size * uSide * uSide);

  float mass = claimedPdf(wm) * solidAngle;
  float massBelow = claimedPdf(vec3(wm.xy, -wm.z)) * solidAngle;
  float visibleMass = visiblePdf(uWi, wm, uAlpha) * solidAngle;
  result = uGivesNormals ? vec4(wm, mass) : vec4(mass, massBelow, visibleMass, reflect(-uWi, wm).z);
}

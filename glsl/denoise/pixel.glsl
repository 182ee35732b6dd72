// All that the denoiser knows of one pixel.
#include "common/math.glsl"

uniform sampler2D uColor, uNotes, uFacts; // As denoise/state.glsl lists them.
uniform sampler2D uAlbedo, uNormal, uCoverage; // The tracer's sums.
uniform bool uHasCoverage;

// Keeps ratios of black pixels finite. All else is relative, so the filter works at any exposure.
const float DARK = 1e-20;

// Added to the albedo that colour is divided by, since even a black surface has highlights. The network was trained with it.
const float ALBEDO_FLOOR = 0.03;

struct Pixel {
  vec3 premultiplied;
  vec3 color; // Over white, where a shadow's alpha and its noise show as any other shading does.
  float clear; // 1 − alpha.
  float variance;
  float moved; // How far it is from its raw value, by that value's noise: from −1 to 1.
  vec4 notes; // The network's hidden state.
  vec3 albedo;
  vec3 normal;
  float depth;
  float count; // Of samples.
  float ground; // The share of its samples that reached the unseen ground.
};

Pixel pixelAt(ivec2 at) {
  vec4 own = texelFetch(uColor, at, 0), facts = texelFetch(uFacts, at, 0);
  vec3 color = own.rgb + facts.x;
  float moved = facts.y - luminance(color);
  moved *= inversesqrt(square(moved) + 4.0 * facts.z + 1e-6 * square(facts.y) + DARK);
  vec3 albedo = texelFetch(uAlbedo, at, 0).rgb / facts.w + ALBEDO_FLOOR;
  vec4 shape = texelFetch(uNormal, at, 0) / facts.w;
  float ground = uHasCoverage ? texelFetch(uCoverage, at, 0).w / facts.w : 0.0;
  return Pixel(own.rgb, color, facts.x, own.a, moved, texelFetch(uNotes, at, 0), albedo, shape.xyz, shape.w, facts.w, ground);
}

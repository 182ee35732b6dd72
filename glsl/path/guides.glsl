// What the denoiser tells surfaces apart by. Past smooth glass and mirrors, it is what they show.
#include "bsdf/bsdf.glsl"

struct Guides {
  vec3 albedo;
  vec3 normal;
  float depth; // Of the first surface, along the camera's axis. Zero for the sky.
  bool isFinal;
};

const Guides NO_GUIDES = Guides(vec3(0.0), vec3(0.0), 0.0, false);

vec3 albedoOf(Material m) {
#if HAS_LAYERED
  if (m.type == LAYERED) return m.layers.color;
#endif
  if (m.type == CONDUCTOR) return fresnelConductor(1.0, m.eta, m.k);
  return m.type == DIFFUSE ? m.color : vec3(1.0);
}

// Smooth, and at least half metal or glass, so that the guides should come from what it shows.
bool isMirrorLike(Material m) {
#if HAS_LAYERED
  if (m.type == LAYERED && (1.0 - m.layers.metallic) * (1.0 - m.layers.transmission) > 0.5) return false;
#endif
  return m.type != DIFFUSE && isSmooth(m.alpha);
}

void noteGuides(inout Guides guides, vec3 albedo, vec3 normal, float depth, bool isFinal) {
  if (USES_GUIDES == 0 || guides.isFinal) return;
  guides = Guides(min(albedo, 1.0), normal, guides.depth > 0.0 ? guides.depth : depth, isFinal);
}

// Normal maps and anisotropy turn a layered material's shading frames.
#include "geometry/surface.glsl"
#include "materials/load-layers.glsl"

// From behind, the whole mapped normal turns round. The frame has already turned its bitangent and normal.
vec3 fromTangentSpace(Surface surface, vec3 direction) {
  return surface.frame * (direction * vec3(surface.isFront ? 1.0 : -1.0, surface.handedness, 1.0));
}

vec3 mappedNormal(Surface surface, vec3 texel, vec3 toViewer) {
  return bendToViewer(safeNormalize(fromTangentSpace(surface, texel)), surface.normal, toViewer);
}

void turnFrames(inout Surface surface, inout Layers layers, int material, TexturePoint point, vec3 toViewer) {
  vec3 normal = surface.frame[2], coatNormal = normal;
#if HAS_NORMAL_TEXTURE
  normal = mappedNormal(surface, normalTexture(material, SLOT_NORMAL, point), toViewer);
#endif
#if HAS_CLEARCOAT_NORMAL_TEXTURE
  coatNormal = mappedNormal(surface, normalTexture(material, SLOT_CLEARCOAT_NORMAL, point), toViewer);
#endif
#if HAS_NORMAL_TEXTURE || HAS_ANISOTROPY
  surface.frame = orthonormalFrame(fromTangentSpace(surface, vec3(layers.grain, 0.0)), normal);
#endif
#if HAS_CLEARCOAT && (HAS_NORMAL_TEXTURE || HAS_CLEARCOAT_NORMAL_TEXTURE)
  layers.coatFrame = frameAround(coatNormal * surface.frame);
#endif
}

// Normal maps and anisotropy turn a layered material's shading frames.
#include "geometry/surface.glsl"
#include "materials/load-layers.glsl"

// From behind, the whole mapped normal turns round. The frame has already turned its bitangent and normal.
vec3 fromTangentSpace(Surface surface, vec3 direction) {
  return surface.frame * (direction * vec3(surface.isFront ? 1.0 : -1.0, surface.handedness, 1.0));
}

// A texture's transform turns and mirrors the directions that it holds. The columns are the image's right and its up,
// in the mesh's tangent space. They stay square and of unit length, so tiling a normal map does not steepen it.
mat2 imageAxes(int material, int slot) {
  int address = textureAddress(material, slot);
  if (address == 0) return mat2(1.0);
  vec2 rowU = materialTableTexel(address).xy, rowV = materialTableTexel(address + 1).xy;
  float handedness = sign(rowU.x * rowV.y - rowU.y * rowV.x);
  if (handedness == 0.0) return mat2(1.0);
  // The image's v stays the same along its right. The mesh's v runs against the bitangent.
  vec2 right = handedness * normalize(rowV.yx);
  return mat2(right, handedness * vec2(-right.y, right.x));
}

// Without a texture of its own, the grain lies in the normal map's tangent space.
vec2 turnedGrain(int material, vec2 grain) {
#if HAS_TURNED_TANGENTS && HAS_ANISOTROPY
  return imageAxes(material, textureAddress(material, SLOT_ANISOTROPY) == 0 ? SLOT_NORMAL : SLOT_ANISOTROPY) * grain;
#else
  return grain;
#endif
}

vec3 mappedNormal(Surface surface, int material, int slot, vec3 texel, vec3 toViewer) {
#if HAS_TURNED_TANGENTS
  texel.xy = imageAxes(material, slot) * texel.xy;
#endif
  return bendToViewer(safeNormalize(fromTangentSpace(surface, texel)), surface.horizon, toViewer);
}

void turnFrames(inout Surface surface, inout Layers layers, int material, vec3 toViewer) {
  vec3 normal = surface.frame[2], coatNormal = normal;
#if HAS_NORMAL_TEXTURE
  normal = mappedNormal(surface, material, SLOT_NORMAL, layers.normal, toViewer);
#endif
#if HAS_CLEARCOAT_NORMAL_TEXTURE
  coatNormal = mappedNormal(surface, material, SLOT_CLEARCOAT_NORMAL, layers.coatNormal, toViewer);
#endif
#if HAS_NORMAL_TEXTURE || HAS_ANISOTROPY
  surface.frame = orthonormalFrame(fromTangentSpace(surface, vec3(turnedGrain(material, layers.grain), 0.0)), normal);
#endif
#if HAS_CLEARCOAT && (HAS_NORMAL_TEXTURE || HAS_CLEARCOAT_NORMAL_TEXTURE)
  layers.coatFrame = frameAround(coatNormal * surface.frame);
#endif
}

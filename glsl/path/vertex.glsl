// All that is known of the point where a ray has met a surface.
#include "materials/bump.glsl"
#include "materials/frames.glsl"
#include "materials/material.glsl"
#include "path/medium.glsl"

struct Vertex {
  Hit hit;
  Record record;
  Surface surface;
  TexturePoint point;
  int materialIndex;
  Material material;
  Boundary boundary;
  bool isGlass; // Shadow rays may pass it.
  vec3 wi;      // Back along the ray, in the shading frame.
};

bool isGlass(Hit hit) { return HAS_CLEAR_GLASS != 0 && hasFlag(ownerOf(hit, loadRecord(hit.primitive)), FLAG_GLASS); }

// The shading normal may differ from the horizon's. What would leak is then mirrored in the horizon, so no light is lost.
#if HAS_NORMAL_TEXTURE || HAS_BUMP_TEXTURE || (defined(ATTRIBUTE_NORMALS) && (HAS_DIELECTRIC || HAS_TRANSMISSION || HAS_DIFFUSE_TRANSMISSION))
#define FOLDS_LEAKS
#endif

bool transmits(Material m) {
#if HAS_LAYERED && HAS_DIFFUSE_TRANSMISSION
  if (m.type == LAYERED && m.layers.diffuseTransmission > 0.0) return true;
#endif
#if HAS_LAYERED && HAS_TRANSMISSION
  if (m.type == LAYERED && m.layers.transmission > 0.0) return true;
#endif
  return HAS_DIELECTRIC != 0 && m.type == DIELECTRIC;
}

// With an index of 1, such a surface is only the edge of a fog.
bool isWhollyClear(Material m) {
#if HAS_LAYERED
  if (m.type == LAYERED) return m.layers.transmission == 1.0 && m.layers.metallic == 0.0 && m.layers.color == vec3(1.0);
#endif
  return m.type == DIELECTRIC;
}

Vertex vertexAt(Ray ray, Hit hit, Medium medium, Spectrum spectrum) {
  Record record = loadRecord(hit.primitive);
  Surface surface = findSurface(ray, hit, record);
  TexturePoint point = texturePointAt(record, hit.coordinates);
  int index = materialAt(hit, record);
  Boundary boundary = boundaryAt(index, recordFlags(record) >> RANK_SHIFT, surface.isFront, medium, spectrum);
  Material material = loadMaterial(index, surface.isFront, boundary.outerIndex, spectrum, point);
  if (transmits(material)) surface.horizon = surface.normal; // Its far side begins at the facet.
#if HAS_SCATTERING
  if (material.eta.x == 1.0 && boundary.near.material != boundary.far.material && isWhollyClear(material)) boundary.isNullCrossing = true;
#endif
#if HAS_BUMP_TEXTURE
  bumpFrame(surface, hit, record, point, index, -ray.direction);
#endif
#if HAS_LAYERED
  if (material.type == LAYERED) turnFrames(surface, material.layers, index, -ray.direction);
#endif
  vec3 wi = -ray.direction * surface.frame;
  wi.z = max(wi.z, 0.0); // Rounding may put a grazing ray just under the horizon.
  return Vertex(hit, record, surface, point, index, material, boundary, isGlass(hit), wi);
}

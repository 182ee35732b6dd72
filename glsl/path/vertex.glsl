// All that is known of the point where a ray has met a surface.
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

Vertex vertexAt(Ray ray, Hit hit, Medium medium, Spectrum spectrum) {
  Record record = loadRecord(hit.primitive);
  Surface surface = findSurface(ray, hit, record);
  TexturePoint point = texturePointAt(record, hit.coordinates);
  int index = materialAt(hit, record);
  Boundary boundary = boundaryAt(index, recordFlags(record) >> RANK_SHIFT, surface.isFront, medium, spectrum);
  Material material = loadMaterial(index, surface.isFront, boundary.outerIndex, spectrum, point);
#if HAS_LAYERED
  if (material.type == LAYERED) turnFrames(surface, material.layers, index, -ray.direction);
#endif
  vec3 wi = -ray.direction * surface.frame;
  wi.z = max(wi.z, 0.0); // Rounding may put a grazing ray just under the horizon.
  return Vertex(hit, record, surface, point, index, material, boundary, isGlass(hit), wi);
}

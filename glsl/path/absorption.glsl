// Light fades inside a volume (Beer and Lambert). Volumes do not nest: leaving one leads into clear air.
#include "common/math.glsl"
#include "materials/table.glsl"

// The absorption on the ray's side of a surface, and beyond it.
struct Volumes {
  vec3 near, far;
};

Volumes volumesAt(int material, bool fromFront, vec3 current) {
#if HAS_VOLUMES
  vec3 inside = materialVec3(material, AT_ABSORPTION);
  if (maxComponent(inside) > 0.0) {
    if (fromFront) return Volumes(current, inside);
    return Volumes(inside, vec3(0.0));
  }
#endif
  return Volumes(current, current);
}

vec3 absorptionAlong(Volumes volumes, vec3 wo) { return wo.z < 0.0 ? volumes.far : volumes.near; }

// A ray that reaches the sky was in no closed volume.
vec3 transmittance(vec3 absorption, float distance) {
  return HAS_VOLUMES != 0 && distance < FAR ? exp(-min(absorption * distance, 100.0)) : vec3(1.0);
}

// Takes a hit on a shared mesh into the scene. Everything else is already there.
#include "geometry/hit.glsl"

struct MeshSpace {
  mat3 toWorld, toMesh;
  vec3 translation;
  float mirroring; // −1 or 1.
  float roundings; // Scales the bound on a point's rounding error.
};

MeshSpace meshSpaceOf(Hit hit) {
#if HAS_INSTANCES
  if (hit.instance != NO_INSTANCE) {
    Record instance = loadRecord(hit.instance);
    mat3 toMesh = recordPoints(loadRecord(recordLink(instance)));
    // Rounding also happens in the inverse, in leaving the mesh's space, and when the next ray enters it.
    return MeshSpace(inverse(toMesh), toMesh, recordPoints(instance)[0], sign(determinant(toMesh)), 4.0);
  }
#endif
  return MeshSpace(mat3(1.0), mat3(1.0), vec3(0.0), 1.0, 1.0);
}

// Bounds the terms that sum to a point in the scene, and so its rounding, given such a bound in the mesh.
vec3 reachOf(MeshSpace space, vec3 reach) {
  mat3 m = space.toWorld;
  return space.roundings * (mat3(abs(m[0]), abs(m[1]), abs(m[2])) * reach + abs(space.translation));
}

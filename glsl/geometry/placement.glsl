// Takes a hit on a shared mesh into the scene. Everything else is already there.
#include "geometry/hit.glsl"

struct Placement {
  mat3 toWorld, toMesh;
  vec3 translation;
  float mirroring; // −1 or 1.
  float roundings; // How many times over a point's rounding counts.
};

Placement placementOf(Hit hit) {
#if HAS_INSTANCES
  if (hit.instance != NO_INSTANCE) {
    Record instance = loadRecord(hit.instance);
    mat3 toMesh = recordPoints(loadRecord(recordLink(instance)));
    // The inverse, the way out of the mesh's space and the next ray's way back in all round.
    return Placement(inverse(toMesh), toMesh, recordPoints(instance)[0], sign(determinant(toMesh)), 4.0);
  }
#endif
  return Placement(mat3(1.0), mat3(1.0), vec3(0.0), 1.0, 1.0);
}

// The size of the numbers behind a point in the scene, from the size of its coordinates in the mesh.
vec3 reachOf(Placement placement, vec3 reach) {
  mat3 m = placement.toWorld;
  return placement.roundings * (mat3(abs(m[0]), abs(m[1]), abs(m[2])) * reach + abs(placement.translation));
}

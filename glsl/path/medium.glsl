// What a ray travels through. Where solids overlap, the one of the highest rank fills the space (Schmidt and
// Budge 2002, "Simple Nested Dielectrics in Ray Traced Images"). src/accel/solids.ts ranks them.
#include "common/math.glsl"
#include "materials/dispersion.glsl"
#include "materials/table.glsl"

struct Medium {
  vec3 extinction; // What is absorbed or scattered in each unit of length.
  int material;    // That fills it, or −1.
  ivec4 solids; // Those that the ray is in, the highest first: each a rank above a material, or 0.
};

const Medium AIR = Medium(vec3(0.0), -1, ivec4(0));

// What lies on the ray's side of a surface, and beyond it.
struct Boundary {
  Medium near, far;
  float outerIndex; // Of refraction, in front of the surface.
  bool isNullCrossing; // It lies inside a solid of higher rank and parts nothing, so a ray goes straight on.
};

vec3 scatteringOf(int material) { return HAS_SCATTERING != 0 && material >= 0 ? materialVec3(material, AT_SCATTERING) : vec3(0.0); }

Medium mediumOf(int material, ivec4 solids) {
  if (HAS_VOLUMES == 0 || material < 0) return Medium(vec3(0.0), -1, solids);
  return Medium(materialVec3(material, AT_ABSORPTION) + scatteringOf(material), material, solids);
}

// −1 where there is no solid.
ivec4 materialsOf(ivec4 solids) { return (solids & ((1 << MATERIAL_BITS) - 1)) - ivec4(equal(solids, ivec4(0))); }

uniform ivec4 uCameraSolids;

Medium mediumAtCamera() { return mediumOf(materialsOf(uCameraSolids).x, uCameraSolids); }

#if HAS_NESTED_SOLIDS
// A fifth solid pushes out the lowest, which is the outermost.
ivec4 withSolid(ivec4 solids, int solid) { return max(solids, min(ivec4(solid, solids.xyz), solid)); }

ivec4 withoutMaterial(ivec4 solids, int material) {
  ivec4 materials = materialsOf(solids);
  if (materials.x == material) return ivec4(solids.yzw, 0);
  if (materials.y == material) return ivec4(solids.xzw, 0);
  if (materials.z == material) return ivec4(solids.xyw, 0);
  return materials.w == material ? ivec4(solids.xyz, 0) : solids;
}

float indexOf(int material, Spectrum spectrum) {
  bool isLayered = int(materialTexel(material, MATERIAL_EMISSION_TYPE).a) == LAYERED;
  return isLayered ? layeredIndex(material, spectrum) : materialTexel(material, MATERIAL_TINT_ALPHA_X).x;
}

Boundary nestedBoundary(int material, int rank, bool fromFront, Medium current, Spectrum spectrum) {
  // A ray may leave a solid that it never entered, as when it came in through a hole.
  bool isListed = !fromFront && any(equal(materialsOf(current.solids), ivec4(material)));
  ivec4 within = isListed ? current.solids : withSolid(current.solids, rank << MATERIAL_BITS | material);
  ivec4 without = fromFront ? current.solids : withoutMaterial(within, material);
  int inner = materialsOf(within).x, outer = materialsOf(without).x;

  Medium inside = mediumOf(inner, within), outside = mediumOf(outer, without);
  float outerIndex = outer < 0 ? 1.0 : indexOf(outer, spectrum);
  if (fromFront) return Boundary(current, inside, outerIndex, inner == outer);
  return Boundary(inside, outside, outerIndex, inner == outer);
}
#endif

// A surface of rank 0 is open, and has air in front. So has every surface where no solids overlap.
Boundary boundaryAt(int material, int rank, bool fromFront, Medium current, Spectrum spectrum) {
#if HAS_NESTED_SOLIDS
  if (rank > 0) return nestedBoundary(material, rank, fromFront, current, spectrum);
#endif
  Medium inside = mediumOf(material, current.solids);
  if (maxComponent(inside.extinction) == 0.0) return Boundary(current, current, 1.0, false);
  if (fromFront) return Boundary(current, inside, 1.0, false);
  return Boundary(inside, mediumOf(-1, current.solids), 1.0, false);
}

Medium mediumAlong(Boundary boundary, vec3 wo) {
  if (wo.z < 0.0) return boundary.far;
  return boundary.near;
}

// Beer and Lambert's law. A ray that reaches the sky was in no closed volume. The cap is far past black.
vec3 transmittance(Medium medium, float distance) {
  return HAS_VOLUMES != 0 && distance < 0.5 * FAR ? exp(-min(medium.extinction * distance, 100.0)) : vec3(1.0);
}

// From a hit to the point, normals and frame that shading needs.
#include "geometry/attributes.glsl"
#include "geometry/hit.glsl"
#include "geometry/intersect.glsl"
#include "geometry/mesh-space.glsl"

struct Surface {
  vec3 position;
  vec3 normal; // Geometric, on the side that the ray came from.
  mat3 frame;  // Tangent, bitangent and shading normal, on that side too.
  float error; // Bounds the position's distance from the true surface.
  float handedness; // −1 where a texture is mirrored, so that its bitangent is opposite to the frame's.
  bool isFront;
  vec3 horizon; // The normal of the plane that parts reflection from transmission: the smooth surface's, before any map.
  float bulge;  // How far the smooth surface lies above its flat facet.
};

// The `frame` that this returns is not yet orthonormal, nor turned to face the ray.
Surface sphereSurface(Ray ray, Hit hit, vec3 center, float radius) {
  vec3 normal = normalize(ray.origin - center + hit.distance * ray.direction);
  mat3 frame = mat3(vec3(normal.z, 0.0, -normal.x), vec3(0.0), normal);
  return Surface(center + radius * normal, normal, frame, ROUNDING * (dot(abs(normal), abs(center)) + radius), 1.0, true, normal, 0.0);
}

Surface flatSurface(Ray ray, Hit hit, Record record) {
  mat3 points = recordPoints(record);
  MeshSpace space = meshSpaceOf(hit);
  vec3 reach = reachOf(space, max(abs(points[0]), max(abs(points[1]), abs(points[2]))));
  vec3 corner = space.toWorld * points[0] + space.translation;
  vec3 u = space.toWorld * (points[1] - points[0]), v = space.toWorld * (points[2] - points[0]);
  vec3 normal = space.mirroring * normalize(cross(u, v));

  // Find the point from whichever has the smaller numbers: the primitive, or for a vast floor the ray.
  vec3 alongRay = ray.origin + hit.distance * ray.direction;
  // 16 is a margin for the rounding of the hit's distance. Less risks self-intersection, and more moves shadows.
  float rayReach = 16.0 * (maxComponent(abs(ray.origin)) + hit.distance);
  vec3 position = maxComponent(reach) > rayReach
    ? alongRay - dot(alongRay - corner, normal) * normal
    : corner + hit.coordinates.x * u + hit.coordinates.y * v;
  if (HAS_VAST_FACES != 0 && hit.instance == NO_INSTANCE) reach = min(reach, rayReach);

  vec3 weights = cornerWeights(hit.coordinates);
  vec3 shadingNormal = normal;
  float bulge = 0.0;
#ifdef ATTRIBUTE_NORMALS
  if (hasFlag(record, FLAG_NORMALS)) {
    mat3 normals = unpackDirections(attributeTexel(record, ATTRIBUTE_NORMALS).xyz);
    shadingNormal = safeNormalize((normals * weights) * space.toMesh);
    // The mean height of the corners' tangent planes (Hanika 2021).
    vec3 toCorner = -hit.coordinates.x * u - hit.coordinates.y * v;
    bulge = dot(weights, vec3(
      dot(toCorner, normalize(normals[0] * space.toMesh)),
      dot(toCorner + u, normalize(normals[1] * space.toMesh)),
      dot(toCorner + v, normalize(normals[2] * space.toMesh))));
  }
#endif
  vec3 tangent = recordKind(record) == QUAD ? normalize(u) : vec3(shadingNormal.z, 0.0, -shadingNormal.x);
#ifdef ATTRIBUTE_TANGENTS
  if (hasFlag(record, FLAG_TANGENTS)) {
    tangent = safeNormalize(space.toWorld * (unpackDirections(attributeTexel(record, ATTRIBUTE_TANGENTS).xyz) * weights));
  }
#endif
  float handedness = hasFlag(record, FLAG_LEFT_HANDED) ? -space.mirroring : space.mirroring;
  mat3 frame = mat3(tangent, vec3(0.0), shadingNormal);
  return Surface(position, normal, frame, ROUNDING * dot(abs(normal), reach), handedness, true, normal, bulge);
}

// A shading normal may mirror the viewer into the surface, which would show as black rims.
// Bend it until the mirror direction clears the surface (Keller et al. 2017).
vec3 bendToViewer(vec3 shadingNormal, vec3 normal, vec3 toViewer) {
  vec3 mirrored = reflect(-toViewer, shadingNormal);
  // It must clear it by about half a degree, or by half the viewer's own elevation where that is less.
  float shortfall = min(0.01, 0.5 * dot(toViewer, normal)) - dot(mirrored, normal);
  if (shortfall <= 0.0 && dot(shadingNormal, toViewer) > 0.0) return shadingNormal;
  vec3 bent = toViewer + safeNormalize(mirrored + max(shortfall, 0.0) * normal);
  return dot(bent, bent) > 1e-10 ? normalize(bent) : normal;
}

mat3 orthonormalFrame(vec3 tangent, vec3 normal) {
  vec3 bitangent = cross(normal, tangent);
  float length2 = dot(bitangent, bitangent);
  if (length2 < 1e-10) return frameAround(normal); // At a pole there is no tangent to follow.
  bitangent *= inversesqrt(length2);
  return mat3(cross(bitangent, normal), bitangent, normal);
}

Surface findSurface(Ray ray, Hit hit, Record record) {
  Surface surface;
#if HAS_SPHERES
  mat3 points = recordPoints(record);
  if (recordKind(record) == SPHERE) surface = sphereSurface(ray, hit, points[0], points[1].x);
  else
#endif
  surface = flatSurface(ray, hit, record);

  surface.isFront = dot(surface.normal, ray.direction) < 0.0;
  if (!surface.isFront) surface.normal = -surface.normal;
  vec3 shadingNormal = surface.normal;
#ifdef ATTRIBUTE_NORMALS
  shadingNormal = faceforward(surface.frame[2], -surface.frame[2], surface.normal);
  surface.bulge = max(surface.bulge * dot(shadingNormal, surface.frame[2]), 0.0);
  shadingNormal = bendToViewer(shadingNormal, surface.normal, -ray.direction);
#endif
  surface.horizon = shadingNormal;
  surface.frame = orthonormalFrame(surface.frame[0], shadingNormal);
  return surface;
}

// How far above the facet a ray starts. One that clears the smooth surface alone starts from that, or the edge of a
// shadow would follow the facets. It may then hit its own facet.
float liftFor(Surface surface, vec3 direction) {
#ifdef ATTRIBUTE_NORMALS
  if (dot(direction, surface.normal) <= 0.0 && dot(direction, surface.horizon) > 0.0) return surface.error + surface.bulge;
#endif
  return 0.0;
}

Ray leaveSurface(Surface surface, Hit hit, vec3 direction) {
  float lift = liftFor(surface, direction);
  if (lift > 0.0) return Ray(surface.position + lift * surface.normal, direction, NO_PRIMITIVE, NO_INSTANCE);
  float offset = dot(direction, surface.normal) > 0.0 ? surface.error : -surface.error;
  return Ray(surface.position + offset * surface.normal, direction, hit.primitive, hit.instance);
}

// Where the shading frame and the horizon disagree about the side, light would leak through.
bool leaks(Surface surface, vec3 local, vec3 world) { return !isPositive(local.z * dot(world, surface.horizon)); }

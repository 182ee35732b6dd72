#include "common/math.glsl"
#include "geometry/record.glsl"

struct Ray {
  vec3 origin;
  vec3 direction;
  int source, sourceInstance; // The primitive that the ray leaves.
};

// How far rounding can move a point, relative to its coordinates: four units in the last place.
// Offsets are this small and scale with the scene, so they bias no scene of any size.
const float ROUNDING = 4.8e-7;

const int CAMERA = -3; // The source of a path's first ray.

// Each test returns the distance along the ray, which is not positive for a miss, then two
// coordinates on the primitive.
const vec3 MISS = vec3(-1.0);

// Two triangles compute their shared edge's term from the same numbers, with opposite signs,
// so no ray slips between them.
vec3 intersectFlat(Ray ray, mat3 points, bool isQuad, bool isOneSided) {
  vec3 a = points[0] - ray.origin, b = points[1] - ray.origin, c = points[2] - ray.origin;
  vec3 ab = points[1] - points[0], bc = points[2] - points[1], ca = points[0] - points[2];
  vec3 edges = ray.direction * mat3(cross(b + c, bc), cross(c + a, ca), cross(a + b, ab));
  vec3 normal = cross(ca, ab);
  float facing = dot(normal, ray.direction);
  if (facing == 0.0 || (isOneSided && facing > 0.0)) return MISS;
#if HAS_VAST_FACES
  // An offset that cleared such a face's rounding would move shadows. So a ray ignores a plane that it starts in.
  if (abs(dot(normal, a)) < ROUNDING * dot(abs(normal), max(abs(a), max(abs(b), abs(c))))) return MISS;
#endif

  vec3 weights = edges * (0.5 / facing);
  float far = isQuad ? 1.0 - max(weights.y, weights.z) : weights.x;
  if (min(far, min(weights.y, weights.z)) < 0.0) return MISS;
  return vec3(dot(normal, a) / facing, weights.yz);
}

// Measuring from the ray's nearest point keeps a small, distant sphere round (Haines et al. 2019).
vec3 intersectSphere(Ray ray, vec3 center, float radius, bool leavesIt, float start) {
  vec3 toCenter = center - ray.origin;
  float along = dot(toCenter, ray.direction);
  vec3 across = toCenter - along * ray.direction;
  float halfChord2 = radius * radius - dot(across, across);
  if (halfChord2 < 0.0 || (leavesIt && along <= 0.0)) return MISS;
  float halfChord = sqrt(halfChord2);
  return vec3(leavesIt || along - halfChord <= start ? along + halfChord : along - halfChord, 0.0, 0.0);
}

vec3 intersectPrimitive(Ray ray, Record record, int flags, bool leavesIt, float start) {
  mat3 points = recordPoints(record);
#if HAS_SPHERES
  if (recordKind(record) == SPHERE) return intersectSphere(ray, points[0], points[1].x, leavesIt, start);
#endif
  bool isOneSided = HAS_ONE_SIDED != 0 && (flags & FLAG_ONE_SIDED) != 0;
  return leavesIt ? MISS : intersectFlat(ray, points, recordKind(record) == QUAD, isOneSided);
}

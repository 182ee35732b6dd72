#include "geometry/hit.glsl"
#include "geometry/intersect.glsl"
#include "geometry/node.glsl"

// A hard cap, hundreds of times what a ray needs among a million triangles.
const int MAX_STEPS = 16384;

// Three queued children and the leading 1 take seven bits of a stack entry.
const int QUEUE_BITS = 7;

// Mesa's llvmpipe ends every loop once an invocation has made 65,535 iterations in all.
// A path that this cuts short is thrown away, and the next draw traces it again.
bool wasCutShort = false;

// A ray along an axis must not divide by zero.
vec3 reciprocal(vec3 direction) { return 1.0 / mix(direction, vec3(1e-18), lessThan(abs(direction), vec3(1e-18))); }

// A decal may lie exactly on its wall. The primitive breaks the tie, so that a ray meets both in turn.
bool comesBefore(Hit first, Hit second) {
#if HAS_CUTOUTS
  if (first.distance == second.distance) return first.primitive < second.primitive;
#endif
  return first.distance < second.distance;
}

// The nearest hit between `passed` and `limit`. A shadow ray takes any solid hit, except on the `light` it aims at.
Hit traverse(Ray worldRay, Hit passed, float limit, bool isShadow, int light) {
  Hit hit = Hit(limit, vec2(0.0), NO_PRIMITIVE, NO_INSTANCE);
  Ray ray = worldRay;
  vec3 inverseDirection = reciprocal(ray.direction);
  int instance = NO_INSTANCE, instanceFlags = 0, instanceDepth = 0;

  int stack[STACK_DEPTH];
  int depth = 0;
  int siblings = 0, queue = FIRST_CHILD_ALONE; // The root is record 0.
  int steps = 0;
  for (; steps < MAX_STEPS && queue != EMPTY_QUEUE; steps++) {
    int index = siblings + (queue & 3);
    queue >>= 2;
    Record record = loadRecord(index);
    int kind = recordKind(record);

    if (kind >= NODE) {
      int children = intersectChildren(record, ray.origin, inverseDirection, hit.distance);
#if HAS_INSTANCES
      if (kind != NODE) children = FIRST_CHILD_ALONE;
#endif
      if (children != EMPTY_QUEUE) {
        if (queue != EMPTY_QUEUE) stack[depth++] = siblings << QUEUE_BITS | queue;
        siblings = recordLink(record);
        queue = children;
      }
    } else {
      int flags = recordFlags(record) | instanceFlags;
      vec3 found = intersectPrimitive(ray, record, flags, index == ray.source && instance == ray.sourceInstance);
      Hit candidate = Hit(found.x, found.yz, index, instance);
      if (comesBefore(passed, candidate) && comesBefore(candidate, hit) && index != light) {
        hit = candidate;
        if (isShadow && (HAS_CUTOUTS == 0 || (flags & FLAG_CUTOUT) == 0)) {
          queue = EMPTY_QUEUE;
          depth = 0;
        }
      }
    }

#if HAS_INSTANCES
    // Into the mesh's own space. The direction keeps no unit length, so that distances stay the same.
    if (kind == INSTANCE) {
      instance = index;
      instanceFlags = recordFlags(record);
      instanceDepth = depth;
      ray.origin -= recordPoints(record)[0];
    } else if (kind == TRANSFORM) {
      ray.origin = recordPoints(record) * ray.origin;
      ray.direction = recordPoints(record) * ray.direction;
      inverseDirection = reciprocal(ray.direction);
    } else if (queue == EMPTY_QUEUE && depth == instanceDepth) {
      ray = worldRay;
      inverseDirection = reciprocal(worldRay.direction);
      instance = NO_INSTANCE;
      instanceFlags = 0;
    }
#endif

    if (queue == EMPTY_QUEUE && depth > 0) {
      int entry = stack[--depth];
      siblings = entry >> QUEUE_BITS;
      queue = entry & ((1 << QUEUE_BITS) - 1);
    }
  }
  if (queue != EMPTY_QUEUE && steps < MAX_STEPS) wasCutShort = true;
  return hit;
}

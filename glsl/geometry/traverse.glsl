#include "geometry/intersect.glsl"
#include "geometry/node.glsl"

// A hard cap, hundreds of times what a ray needs among a million triangles.
const int MAX_STEPS = 16384;

// Three queued children and the leading 1 take seven bits of a stack entry.
const int QUEUE_BITS = 7;

// Mesa's llvmpipe ends every loop once an invocation has made 65,535 iterations in all.
// A path that this cuts short is thrown away, and the next draw traces it again.
bool wasCutShort = false;

struct Hit {
  float distance;
  vec2 coordinates;
  int primitive;
};

// The nearest hit before `limit`. A shadow ray takes any hit, except on the `light` it aims at.
Hit traverse(Ray ray, float limit, bool isShadow, int light) {
  Hit hit = Hit(limit, vec2(0.0), NO_PRIMITIVE);

  // A ray along an axis must not divide by zero.
  vec3 inverseDirection = 1.0 / mix(ray.direction, vec3(1e-18), lessThan(abs(ray.direction), vec3(1e-18)));

  int stack[STACK_DEPTH];
  int depth = 0;
  int siblings = 0, queue = EMPTY_QUEUE << 2; // The root is record 0.
  int steps = 0;
  for (; steps < MAX_STEPS && queue != EMPTY_QUEUE; steps++) {
    int index = siblings + (queue & 3);
    queue >>= 2;
    Record record = loadRecord(index);

    if (recordKind(record) == NODE) {
      int children = intersectChildren(record, ray.origin, inverseDirection, hit.distance);
      if (children != EMPTY_QUEUE) {
        if (queue != EMPTY_QUEUE) stack[depth++] = siblings << QUEUE_BITS | queue;
        siblings = recordLink(record);
        queue = children;
      }
    } else {
      vec3 found = intersectPrimitive(ray, record, index);
      if (found.x > 0.0 && found.x < hit.distance && index != light) {
        hit = Hit(found.x, found.yz, index);
        if (isShadow) {
          queue = EMPTY_QUEUE;
          depth = 0;
        }
      }
    }

    if (queue == EMPTY_QUEUE && depth > 0) {
      int entry = stack[--depth];
      siblings = entry >> QUEUE_BITS;
      queue = entry & ((1 << QUEUE_BITS) - 1);
    }
  }
  if (queue != EMPTY_QUEUE && steps < MAX_STEPS) wasCutShort = true;
  return hit;
}

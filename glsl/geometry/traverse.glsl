// A ray's walk through the BVH, one record a step, so that its caller can break off and come back to it.
#include "geometry/hit.glsl"
#include "geometry/intersect.glsl"
#include "geometry/node.glsl"
#include "materials/opacity.glsl"

// Three queued children and the leading 1 take seven bits of a stack entry.
const int QUEUE_BITS = 7;

// Whether a ray may go on beyond a hit, and so starts its walk again.
#define RAYS_PASS_SURFACES (HAS_CLEAR_GLASS + HAS_NESTED_SOLIDS > 0)

struct Query {
  Ray ray;
  float limit;
  bool isShadow; // Any solid hit will do, except on the `light` that it aims at.
  int light;
};

struct Traversal {
  Query query;
  Hit passed, hit; // It seeks the nearest hit beyond `passed`.
  Ray ray;         // In the space of the instance that it is in.
  vec3 inverseDirection;
  int siblings, queue, depth;
  int instance, instanceFlags, instanceDepth;
  Hit cutout; // A hit on a cut-out, at which the walk pauses.
  float u;    // A random number, which decides at each cut-out whether the ray passes.
};

// One walk is under way at a time. An array inside the struct would be copied with it.
int stack[STACK_DEPTH];

// A ray along an axis must not divide by zero.
vec3 reciprocal(vec3 direction) { return 1.0 / mix(direction, vec3(1e-18), lessThan(abs(direction), vec3(1e-18))); }

// The root is record 0.
Traversal startTraversal(Query query, Hit passed, float u) {
#ifdef CLEARS_STACK
  // Shows AMD's compiler that shading may have these registers. Elsewhere it only costs: an eighth of the time on llvmpipe.
  for (int i = 0; i < STACK_DEPTH; i++) stack[i] = 0;
#endif
  Hit hit = Hit(query.limit, vec2(0.0), NO_PRIMITIVE, NO_INSTANCE);
  return Traversal(query, passed, hit, query.ray, reciprocal(query.ray.direction), 0, FIRST_CHILD_ALONE, 0, NO_INSTANCE, 0, 0, NOTHING_PASSED, u);
}

Query nearestHit(Ray ray) { return Query(ray, FAR, false, NO_PRIMITIVE); }

bool isUnderWay(Traversal walk) { return walk.queue != EMPTY_QUEUE; }

// Two surfaces may be equally far. The primitive breaks the tie, so that a ray meets both in turn.
bool comesBefore(Hit first, Hit second) {
#if RAYS_PASS_SURFACES || HAS_CUTOUTS
  if (first.distance == second.distance) return first.primitive < second.primitive;
#endif
  return first.distance < second.distance;
}

void visitNode(inout Traversal walk, Record node) {
  // The slack covers the difference between a box's distance and that of a surface in its side.
  float start = RAYS_PASS_SURFACES ? 0.9999 * walk.passed.distance : 0.0;
  int children = intersectChildren(node, walk.ray.origin, walk.inverseDirection, start, walk.hit.distance);
#if HAS_INSTANCES
  if (recordKind(node) != NODE) children = FIRST_CHILD_ALONE;
#endif
  if (children == EMPTY_QUEUE) return;
  if (walk.queue != EMPTY_QUEUE) stack[walk.depth++] = walk.siblings << QUEUE_BITS | walk.queue;
  walk.siblings = recordLink(node);
  walk.queue = children;
}

// A shadow ray needs no nearest hit, unless it may pass this one.
void keepHit(inout Traversal walk, Hit hit, bool mayPass) {
  walk.hit = hit;
  if (walk.query.isShadow && !(RAYS_PASS_SURFACES && mayPass)) {
    walk.queue = EMPTY_QUEUE;
    walk.depth = 0;
  }
}

bool isAtCutout(Traversal walk) { return HAS_CUTOUTS != 0 && walk.cutout.primitive != NO_PRIMITIVE; }

// Decided within the walk, so that a ray through many leaves walks the tree once.
void crossCutout(inout Traversal walk) {
  Hit hit = walk.cutout;
  Record record = loadRecord(hit.primitive);
  float passing = 1.0 - cutoutOpacity(materialAt(hit, record), texturePointAt(record, hit.coordinates));
  // Beyond glass the walk starts again, and would give a cut-out a second chance. So a shadow ray seeks the nearest.
  if (walk.u >= passing) keepHit(walk, hit, true);
  walk.u = reuse(walk.u, passing);
}

void visitPrimitive(inout Traversal walk, Record record, int index) {
  int flags = recordFlags(record) | walk.instanceFlags;
  bool leavesIt = index == walk.ray.source && (HAS_INSTANCES == 0 || walk.instance == walk.ray.sourceInstance);
  vec3 found = intersectPrimitive(walk.ray, record, flags, leavesIt, RAYS_PASS_SURFACES ? walk.passed.distance : 0.0);
  Hit hit = Hit(found.x, found.yz, index, walk.instance);
  bool isAhead = RAYS_PASS_SURFACES ? comesBefore(walk.passed, hit) : hit.distance > 0.0;
  if (!(isAhead && comesBefore(hit, walk.hit)) || index == walk.query.light) return;
  if (HAS_UNSEEN != 0 && (flags & FLAG_UNSEEN) != 0 && walk.ray.source == CAMERA) return;
  if (HAS_CUTOUTS != 0 && (flags & FLAG_CUTOUT) != 0) walk.cutout = hit;
  else keepHit(walk, hit, (flags & FLAG_GLASS) != 0);
}

// Into a mesh's own space, or out of it. The direction keeps no unit length, so that distances stay the same.
void changeSpace(inout Traversal walk, Record record, int index) {
  if (recordKind(record) == INSTANCE) {
    walk.instance = index;
    walk.instanceFlags = recordFlags(record);
    walk.instanceDepth = walk.depth;
    walk.ray.origin -= recordPoints(record)[0];
  } else if (recordKind(record) == TRANSFORM) {
    walk.ray.origin = recordPoints(record) * walk.ray.origin;
    walk.ray.direction = recordPoints(record) * walk.ray.direction;
    walk.inverseDirection = reciprocal(walk.ray.direction);
  } else if (walk.queue == EMPTY_QUEUE && walk.depth == walk.instanceDepth) {
    walk.ray = walk.query.ray;
    walk.inverseDirection = reciprocal(walk.ray.direction);
    walk.instance = NO_INSTANCE;
    walk.instanceFlags = 0;
  }
}

void takeStep(inout Traversal walk) {
  int index = walk.siblings + (walk.queue & 3);
  walk.queue >>= 2;
  Record record = loadRecord(index);
  if (recordKind(record) >= NODE) visitNode(walk, record);
  else visitPrimitive(walk, record, index);
#if HAS_INSTANCES
  changeSpace(walk, record, index);
#endif

  if (walk.queue == EMPTY_QUEUE && walk.depth > 0) {
    int entry = stack[--walk.depth];
    walk.siblings = entry >> QUEUE_BITS;
    walk.queue = entry & ((1 << QUEUE_BITS) - 1);
  }
}

// Takes a run of `steps` steps at most, and another after each cut-out. Says whether `walk.hit` is now the answer.
bool advance(inout Traversal walk, int steps) {
  // A cut-out's texture is read between runs, so that it does not slow every step of the other lanes.
  for (int run = 0; run < steps; run++) {
    walk.cutout = NOTHING_PASSED;
    for (int i = 0; i < steps && isUnderWay(walk) && !isAtCutout(walk); i++) takeStep(walk);
    if (!isAtCutout(walk)) break;
#if HAS_CUTOUTS
    crossCutout(walk);
#endif
  }
  return !isUnderWay(walk);
}

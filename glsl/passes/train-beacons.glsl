// Traces paths as passes/trace.glsl does, for beacons to be learnt from. Each pixel keeps one of the segments that
// left a diffuse surface, with a chance in proportion to the light that came along it.
#include "path/path.glsl"

uniform float uSampleGoal;
layout(location = 0) out vec4 sum;    // The light of all such segments in red, and the count of paths.
layout(location = 1) out vec4 start;
layout(location = 2) out vec4 course; // Direction, then length.
layout(location = 3) out vec4 normal;
uniform sampler2D uPrevious_sums, uPrevious_start, uPrevious_course, uPrevious_normal;

struct Segment {
  vec3 start;
  vec4 course;
  vec3 normal;
};

// Two reservoirs for one path. Light that it finds has come along every segment so far.
struct Trail {
  Segment even, lit; // Chosen evenly, and by light.
  float count, light;
  uint events;
};

const Segment NO_SEGMENT = Segment(vec3(0.0), vec4(0.0), vec3(0.0));
const Trail NO_TRAIL = Trail(NO_SEGMENT, NO_SEGMENT, 0.0, 0.0, 0u);

// As `extendPath`.
bool extendTrail(inout Trail trail, inout Path path, Query query, Hit hit) {
  vec4 u = random4(path.sampleIndex, int(trail.events++), ~uSeed);
  if (!query.isShadow && path.absorbedTo == 0.0 && path.departure.diffuseShare > 0.0) {
    trail.count += path.departure.diffuseShare;
    if (u.x * trail.count < path.departure.diffuseShare) {
      trail.even = Segment(query.ray.origin, vec4(query.ray.direction, hit.distance), path.departure.normal);
    }
  }
  float before = luminance(path.radiance);
  bool passes = extendPath(path, query, hit);
  float light = (luminance(path.radiance) - before) * trail.count;
  trail.light += light;
  if (u.y * trail.light < light) trail.lit = trail.even;
  return passes;
}

void addTrail(Trail trail) {
  float u = random4(uint(sum.a), -1, ~uSeed).x;
  sum += vec4(trail.light, 0.0, 0.0, 1.0);
  if (u * sum.r < trail.light) {
    start.xyz = trail.lit.start;
    course = trail.lit.course;
    normal.xyz = trail.lit.normal;
  }
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  sum = texelFetch(uPrevious_sums, pixel, 0);
  start = texelFetch(uPrevious_start, pixel, 0);
  course = texelFetch(uPrevious_course, pixel, 0);
  normal = texelFetch(uPrevious_normal, pixel, 0);
  Trail trail = NO_TRAIL;
  Path path = startPath(uint(sum.a));
  Traversal walk = firstTraversal(path);

  for (int i = 0; i < MAX_ROUNDS && sum.a < uSampleGoal; i++) {
    if (advance(walk, STEPS_PER_ROUND)) {
      bool passes = extendTrail(trail, path, walk.query, walk.hit);
      if (!passes && hasEnded(path)) {
        addTrail(trail);
        trail = NO_TRAIL;
        path = startPath(uint(sum.a));
      }
      walk = nextTraversal(path, walk, passes);
    }
  }
}

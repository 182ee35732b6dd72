// Traces one path, and writes out its notes for the light cache. One that the device cuts short writes none.
#define LEARNS_CACHE
#include "path/path.glsl"

uniform float uSampleGoal;
layout(location = 0) out vec4 first; // Light, and the key of its cell.
layout(location = 1) out vec4 second;
layout(location = 2) out vec4 third;
layout(location = 3) out vec4 fourth;

void main() {
  Path path = startPath(uint(max(uSampleGoal - 1.0, 0.0)));
  Traversal walk = firstTraversal(path);
  bool isDone = false;

  for (int i = 0; i < MAX_ROUNDS && !isDone; i++) {
    if (advance(walk, STEPS_PER_ROUND)) {
      bool passes = extendPath(path, walk.query, walk.hit);
      isDone = !passes && hasEnded(path);
      walk = nextTraversal(path, walk, passes);
    }
  }

  shareLight(path, path.bounce);
  vec4 keys = isDone ? notes.keys : vec4(NO_CELL);
  first = vec4(notes.light[0], keys.x);
  second = vec4(notes.light[1], keys.y);
  third = vec4(notes.light[2], keys.z);
  fourth = vec4(notes.light[3], keys.w);
}

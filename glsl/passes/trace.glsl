// Adds samples to a pixel's running sum until it holds uSampleGoal of them. Alpha counts them.
#include "path/film.glsl"
#include "path/path.glsl"

uniform float uSampleGoal;

// Shadow rays and segments share one loop, and a new path starts as soon as one ends, so lanes seldom wait.
void main() {
  loadSums();
  Path path = startPath(uint(sum.a));
  Traversal walk = firstTraversal(path);

  for (int i = 0; i < MAX_ROUNDS && sum.a < uSampleGoal; i++) {
    if (advance(walk, STEPS_PER_ROUND)) {
      bool passes = extendPath(path, walk.query, walk.hit);
      if (!passes && hasEnded(path)) {
        addSample(path);
        path = startPath(uint(sum.a));
      }
      walk = nextTraversal(path, walk, passes);
    }
  }
}

// Adds samples to a pixel's running sum until it holds uSampleGoal of them. Alpha counts them.
#include "path/film.glsl"
#include "path/path.glsl"

uniform float uSampleGoal;

// A hard cap. Mesa's llvmpipe has its own: it ends every loop once an invocation has made 65,535 iterations
// in all. Either way the unfinished path is dropped, and the next draw traces it again.
const int MAX_ROUNDS = 8192;

// Enough for most rays. A longer one goes on in the next round, and does not hold up its neighbours' shading.
const int STEPS_PER_ROUND = 64;

// Shadow rays and segments share one loop, and a new path starts as soon as one ends, so lanes seldom wait.
void main() {
  loadSums();
  Path path = startPath(uint(sum.a));
  Trace trace = nextTrace(path);

  for (int i = 0; i < MAX_ROUNDS && sum.a < uSampleGoal; i++) {
    if (!advance(trace, STEPS_PER_ROUND)) continue;
    if (extendPath(path, trace.walk.query, trace.walk.hit)) {
      trace.walk = startTraversal(trace.walk.query, trace.walk.hit);
    } else {
      if (hasEnded(path)) {
        addSample(path);
        path = startPath(uint(sum.a));
      }
      trace = nextTrace(path);
    }
  }
}

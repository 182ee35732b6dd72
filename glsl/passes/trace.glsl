// Adds samples to a pixel's running sum until it holds uSampleGoal of them. Alpha counts them.
#include "path/path.glsl"

uniform sampler2D uPrevious;
uniform float uSampleGoal;

// A hard cap. A pixel that meets it goes on in the next draw.
const int MAX_SEGMENTS = 8192;

out vec4 sum;

void main() {
  sum = texelFetch(uPrevious, ivec2(gl_FragCoord.xy), 0);
  Path path = startPath(uint(sum.a));

  // A new path starts as soon as one ends, so no lane waits for its neighbours' longer paths.
  for (int segment = 0; segment < MAX_SEGMENTS && sum.a < uSampleGoal; segment++) {
    if (!extendPath(path) && !wasCutShort) {
      sum += vec4(path.radiance, 1.0);
      path = startPath(uint(sum.a));
    }
  }
}

// Two things that drivers get wrong, with known answers. src/render/start-up.ts sets the scene and judges them.
#include "geometry/traverse.glsl"
#include "path/camera.glsl"
#include "random/sequence.glsl"

// A uniform, so that the compiler leaves the work to the device.
uniform int uCount;

const int MAX_STEPS = 32;

out vec4 result;

void main() {
  Traversal walk = startTraversal(nearestHit(cameraRay(vec2(0.5), vec2(0.0))), NOTHING_PASSED, 0.0);
  advance(walk, MAX_STEPS);

  // Sobol's first 16 points lie one in each cell of a 4×4 grid.
  int cells = 0;
  for (int i = 0; i < 16 && i < uCount; i++) {
    ivec2 cell = ivec2(4.0 * sample4(uint(i), 0, uSeed).xy);
    cells |= 1 << (cell.x + 4 * cell.y);
  }
  result = vec4(walk.hit.distance, cells, 0.0, 0.0);
}

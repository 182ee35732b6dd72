// The material under one point of the picture, and its distance along the camera's axis.
#include "geometry/traverse.glsl"
#include "path/camera.glsl"

uniform vec2 uPixel;

const int MAX_STEPS = 32768;

out vec4 result;

void main() {
  Ray ray = cameraRay(uPixel, vec2(0.0));
  Traversal walk = startTraversal(nearestHit(ray), NOTHING_PASSED, 0.9); // Whatever is a tenth opaque can be picked.
  advance(walk, MAX_STEPS);
  Hit hit = walk.hit;
  result = vec4(0.0);
  if (hit.primitive == NO_PRIMITIVE) return;
  result.xy = vec2(materialAt(hit, loadRecord(hit.primitive)), hit.distance * dot(ray.direction, uCameraForward));
}

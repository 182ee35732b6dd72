// The material under one point of the picture, and its distance along the camera's axis.
#include "path/camera.glsl"
#include "path/trace-ray.glsl"

uniform vec2 uPixel;

const int MAX_ROUNDS = 256, STEPS_PER_ROUND = 128;

out vec4 result;

void main() {
  Ray ray = cameraRay(uPixel, vec2(0.0));
  Trace trace = startTrace(nearestHit(ray), 0.9); // Whatever is a tenth opaque can be picked.
  for (int i = 0; i < MAX_ROUNDS; i++) {
    if (advance(trace, STEPS_PER_ROUND)) break;
  }
  Hit hit = trace.walk.hit;
  result = vec4(0.0);
  if (hit.primitive == NO_PRIMITIVE) return;
  result.xy = vec2(materialAt(hit, loadRecord(hit.primitive)), hit.distance * dot(ray.direction, uCameraForward));
}

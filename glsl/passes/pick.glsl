// The material under one point of the picture, and its distance along the camera's axis.
#include "path/camera.glsl"
#include "path/trace-ray.glsl"

uniform vec2 uPixel;

out vec4 result;

void main() {
  Ray ray = cameraRay(uPixel, vec2(0.0));
  Hit hit = traceRay(ray, FAR, false, NO_PRIMITIVE, 0.9); // Whatever is a tenth opaque can be picked.
  result = vec4(0.0);
  if (hit.primitive == NO_PRIMITIVE) return;
  result.xy = vec2(materialAt(hit, loadRecord(hit.primitive)), hit.distance * dot(ray.direction, uCameraForward));
}

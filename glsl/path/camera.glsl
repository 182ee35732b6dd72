#include "geometry/intersect.glsl"

uniform vec3 uCameraPosition;
uniform mat3 uPixelToDirection; // Takes (x, y, 1), in pixels from the bottom left corner.

// A pinhole, with a box filter.
Ray cameraRay(vec4 u) {
  vec3 direction = normalize(uPixelToDirection * vec3(floor(gl_FragCoord.xy) + u.xy, 1.0));
  return Ray(uCameraPosition, direction, NO_PRIMITIVE);
}

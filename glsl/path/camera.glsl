#include "geometry/intersect.glsl"

uniform vec3 uCameraPosition;
uniform vec3 uCameraForward;
uniform mat3 uPixelToFilm; // Takes (x, y, 1), from the bottom left corner, to an offset from the axis at distance 1.
uniform float uTargetDistance;
uniform mat2x3 uLensAxes;
uniform float uFocusDistance;

Ray cameraRay(vec2 pixel, vec2 uLens) {
  vec3 onFilm = uPixelToFilm * vec3(pixel, 1.0);
#if IS_ORTHOGRAPHIC
  vec3 origin = uCameraPosition + uTargetDistance * onFilm, direction = uCameraForward;
#else
  vec3 origin = uCameraPosition, direction = uCameraForward + onFilm;
#endif

#if HAS_LENS
  // Rays from all over the lens meet on the plane of focus.
  vec3 onLens = uLensAxes * (sqrt(uLens.y) * unitCircle(uLens.x));
  origin += onLens;
  direction -= onLens / uFocusDistance;
#endif
  return Ray(origin, normalize(direction), CAMERA, NO_INSTANCE);
}

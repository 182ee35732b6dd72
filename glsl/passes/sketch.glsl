// The scene in its base colours, lit from the camera. It compiles in a moment, and shows until the tracer has.
#include "geometry/surface.glsl"
#include "geometry/traverse.glsl"
#include "path/camera.glsl"

const int MAX_STEPS = 2048; // A longer walk shows the nearest hit so far.

// This and the shades below only set the sketch's look.
const vec3 BACKGROUND = vec3(0.02);

out vec4 pixel;

vec3 colorAt(Hit hit, Record record) {
  int material = materialAt(hit, record);
  int type = int(materialTexel(material, MATERIAL_EMISSION_TYPE).a);
  if (type == CONDUCTOR || type == DIELECTRIC) return vec3(0.6);
  vec3 color = materialTexel(material, MATERIAL_TINT_ALPHA_X).rgb;
#if HAS_COLOR_TEXTURE
  if (type == LAYERED) color *= colorTexture(material, SLOT_COLOR, texturePointAt(record, hit.coordinates)).rgb;
#endif
  return color;
}

void main() {
  Ray ray = cameraRay(gl_FragCoord.xy, vec2(0.0));
  Traversal walk = startTraversal(nearestHit(ray), NOTHING_PASSED, 0.5);
  advance(walk, MAX_STEPS);
  vec3 color = BACKGROUND;
  if (walk.hit.primitive != NO_PRIMITIVE) {
    Record record = loadRecord(walk.hit.primitive);
    float facing = -dot(findSurface(ray, walk.hit, record).frame[2], ray.direction);
    color = mix(colorAt(walk.hit, record), vec3(1.0), 0.05) * mix(0.1, 0.9, max(facing, 0.0));
  }
  pixel = vec4(sqrt(color), 1.0);
}

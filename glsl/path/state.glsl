// What a path carries from one ray to the next. The compiler drops the fields that a scene's features leave unread.
#include "geometry/traverse.glsl"
#include "path/background.glsl"
#include "path/camera.glsl"
#include "path/guides.glsl"
#include "path/medium.glsl"
#include "random/sequence.glsl"

// A light sample that waits for its shadow ray.
struct Shadow {
  Query query;
  vec3 light;       // What it adds if the way is clear. Zero once nothing waits.
  float scatterPdf; // With which scattering would have found it.
  Medium medium;
  float clearBelowAlpha; // The α below which it passes glass.
  int bouncesLeft;   // Each pane counts as one, as it does for a path.
};

// The last vertex whose shadow rays could have come the way that the path has since.
struct LitVertex {
  vec3 position;
  float clearBelowAlpha; // As its shadow rays have it. Zero after the camera or a mirror.
  float pdf;         // Of its scattering. Zero where no light sample competes with the path.
};

struct Path {
  Ray ray; // The next segment, if it `goesOn`.
  bool goesOn;
  Shadow shadow;
  LitVertex lit;
  vec3 radiance;
  vec3 throughput;
  Medium medium;
  float absorbedTo; // How far along the present ray its medium has been allowed for.
  float etaSquared; // The product of η² over its refractions. Radiance falls by it, which roulette must not take for loss.
  float spread;     // In radians, of the widest lobe so far. It blurs what the path meets next.
  int bounce;
  int flights; // Through a medium that scatters.
  uint sampleIndex;
  Spectrum spectrum;
  Background background;
  Guides guides;
};

// The groups of random numbers. The camera has group 0.
vec4 scatterNumbers(Path path) { return sample4(path.sampleIndex, 2 * path.bounce - 1, uScatterSeed); }
vec4 lightNumbers(Path path) { return sample4(path.sampleIndex, 2 * path.bounce, uSeed); }
vec4 rayNumbers(Path path) { return sample4(path.sampleIndex, -1 - path.bounce, uSeed); }

// No path has bounces enough to reach these groups.
vec4 flightNumbers(Path path) { return sample4(path.sampleIndex, (1 << 29) + path.flights, uSeed); }
float wavelengthNumber(Path path) { return sample4(path.sampleIndex, 1 << 30, uSeed).x; }

// Pixels have a box filter.
Path startPath(uint sampleIndex) {
  vec4 u = sample4(sampleIndex, 0, uSeed);
  Ray ray = cameraRay(pixelCorner() + u.xy, u.zw);
  Shadow none = Shadow(nearestHit(ray), vec3(0.0), 0.0, AIR, 0.0, 0);
  LitVertex camera = LitVertex(ray.origin, 0.0, 0.0);
  return Path(ray, true, none, camera, vec3(0.0), vec3(1.0), mediumAtCamera(), 0.0, 1.0, 0.0, 0, 0,
    sampleIndex, WHITE_LIGHT, startBackground(ray.direction), NO_GUIDES);
}

bool awaitsShadow(Path path) { return isPositive(maxComponent(path.shadow.light)); }

bool hasEnded(Path path) { return !path.goesOn && !awaitsShadow(path); }

// How much of the light at its end the path still brings to the camera.
float strength(Path path) { return maxComponent(path.throughput) * path.etaSquared; }

Traversal firstTraversal(Path path) { return startTraversal(nearestHit(path.ray), NOTHING_PASSED, rayNumbers(path).x); }

// A ray that `passes` its hit goes on from there. Otherwise a vertex's shadow ray comes before its next segment.
Traversal nextTraversal(Path path, Traversal last, bool passes) {
  Query query = nearestHit(path.ray);
  if (awaitsShadow(path)) query = path.shadow.query;
  Hit passed = NOTHING_PASSED;
  vec2 u = rayNumbers(path).xy;
  if (passes) {
    query = last.query;
    passed = last.hit;
    u = vec2(last.u);
  }
  return startTraversal(query, passed, query.isShadow ? u.y : u.x);
}

// What a path carries from one ray to the next.
#include "path/camera.glsl"
#include "path/trace-ray.glsl"
#include "random/sequence.glsl"

// A light sample that waits for its shadow ray.
struct Shadow {
  Query query;
  vec3 light;       // What it adds if the way is clear. Zero once nothing waits.
  float scatterPdf; // With which scattering would have found it.
};

struct Path {
  Ray ray; // The next segment, if it `goesOn`.
  bool goesOn;
  Shadow shadow;
  vec3 radiance;
  vec3 throughput;
  vec3 absorption; // Of the volume that the ray is in.
  float pdf;       // Of the last scattering. Zero after the camera or a mirror.
  float etaSquared; // The product of η² over its refractions. Radiance falls by it, which roulette must not take for loss.
  int bounce;
  uint sampleIndex;
};

// The groups of random numbers. The camera has group 0.
vec4 scatterNumbers(Path path) { return sample4(path.sampleIndex, 2 * path.bounce - 1, uScatterSeed); }
vec4 lightNumbers(Path path) { return sample4(path.sampleIndex, 2 * path.bounce, uSeed); }
vec4 rayNumbers(Path path) { return sample4(path.sampleIndex, -1 - path.bounce, uSeed); }

// Pixels have a box filter.
Path startPath(uint sampleIndex) {
  vec4 u = sample4(sampleIndex, 0, uSeed);
  Ray ray = cameraRay(floor(gl_FragCoord.xy) + u.xy, u.zw);
  Shadow none = Shadow(nearestHit(ray), vec3(0.0), 0.0);
  return Path(ray, true, none, vec3(0.0), vec3(1.0), vec3(0.0), 0.0, 1.0, 0, sampleIndex);
}

bool awaitsShadow(Path path) { return maxComponent(path.shadow.light) > 0.0; }

bool hasEnded(Path path) { return !path.goesOn && !awaitsShadow(path); }

// How much of the light at its end the path still brings to the camera.
float strength(Path path) { return maxComponent(path.throughput) * path.etaSquared; }

// A vertex's shadow ray comes before its next segment.
Trace nextTrace(Path path) {
  Query query = nearestHit(path.ray);
  if (awaitsShadow(path)) query = path.shadow.query;
  vec2 u = rayNumbers(path).xy;
  return startTrace(query, query.isShadow ? u.y : u.x);
}

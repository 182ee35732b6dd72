// A path from the camera, one segment at a time, with multiple importance sampling (Veach 1997).
#include "bsdf/bsdf.glsl"
#include "lights/lights.glsl"
#include "materials/frames.glsl"
#include "path/absorption.glsl"
#include "path/camera.glsl"
#include "path/trace-ray.glsl"
#include "random/random.glsl"

uniform int uBounces;

// Roulette waits this many bounces: the first ones carry most of the light.
const int ROULETTE_START = 2;

// Ends a shadow ray just short of the light, so that a ceiling flush with a lamp does not hide it.
const float SHADOW_REACH = 0.99999;

struct Path {
  Ray ray;
  vec3 radiance;
  vec3 throughput;
  vec3 absorption; // Of the volume that the ray is in.
  float pdf;       // Of the last scattering. Zero after the camera or a mirror.
  float density;   // Undoes refraction's 1/eta², which roulette must not take for absorption.
  int bounce;
  uint sampleIndex;
};

// Pixels have a box filter.
Path startPath(uint sampleIndex) {
  vec4 u = random4(sampleIndex, 0, uSeed);
  Ray ray = cameraRay(floor(gl_FragCoord.xy) + u.xy, u.zw);
  return Path(ray, vec3(0.0), vec3(1.0), vec3(0.0), 0.0, 1.0, 0, sampleIndex);
}

// Adds light that the path ran into, which light sampling would have found with `lightPdf`.
void collect(inout Path path, vec3 radiance, float lightPdf) {
  path.radiance += path.throughput * radiance * (path.pdf > 0.0 ? misWeight(path.pdf, KIND_CHANCE * lightPdf) : 1.0);
}

vec3 directLight(Surface surface, Hit hit, Material material, Volumes volumes, vec3 wi, vec4 u, float uOpacity) {
  LightSample light = sampleLight(surface.position, hit.primitive, u);
  vec3 wo = light.direction * surface.frame;
  Scatter scatter = evaluateBsdf(material, wi, wo);
  vec3 radiance = scatter.weight * (scatter.pdf * misWeight(light.pdf, scatter.pdf)) * light.weight;
  radiance *= transmittance(absorptionAlong(volumes, wo), light.distance);
  if (!(maxComponent(radiance) > 0.0) || leaks(surface, wo, light.direction)) return vec3(0.0);

  Ray shadow = leaveSurface(surface, hit, light.direction);
  float reach = SHADOW_REACH * light.distance - surface.error;
  return traceRay(shadow, reach, true, light.primitive, uOpacity).primitive == NO_PRIMITIVE ? radiance : vec3(0.0);
}

bool survivesRoulette(inout Path path, float u) {
  float strength = maxComponent(path.throughput) * path.density;
  float chance = path.bounce > ROULETTE_START ? min(strength, 1.0) : 1.0;
  if (!(strength > 0.0 && u < chance)) return false;
  path.throughput /= chance;
  return true;
}

// Follows the path to its next vertex. Returns false once it has ended.
bool extendPath(inout Path path) {
  vec2 uOpacity = random4(path.sampleIndex, -1 - path.bounce, uSeed).xy;
  Hit hit = traceRay(path.ray, FAR, false, NO_PRIMITIVE, uOpacity.x);
  if (hit.primitive == NO_PRIMITIVE) {
    vec4 sky = evaluateSky(path.ray.direction);
    collect(path, sky.rgb, sky.a);
    return false;
  }

  Record record = loadRecord(hit.primitive);
  Surface surface = findSurface(path.ray, hit, record);
  TexturePoint point = texturePointAt(record, hit.coordinates);
  int index = materialAt(hit, record);
  Material material = loadMaterial(index, surface.isFront, point);
  Volumes volumes = volumesAt(index, surface.isFront, path.absorption);
  path.throughput *= transmittance(volumes.near, hit.distance);
#if HAS_EMISSION
  float cosine = -dot(path.ray.direction, surface.normal);
  Emission emission = loadEmission(index, point, surface.isFront ? cosine : -cosine);
  float weight = hit.instance == NO_INSTANCE ? emission.weight : 0.0;
  collect(path, emission.radiance, emitterPdf(record, weight, path.ray.origin, hit.distance, cosine));
#endif
  if (path.bounce == uBounces) return false;
  path.bounce++;

#if HAS_LAYERED
  if (material.type == LAYERED) turnFrames(surface, material.layers, index, point, -path.ray.direction);
#endif
  vec3 wi = -path.ray.direction * surface.frame;
  wi.z = max(wi.z, 0.0); // Rounding may put a grazing ray just under the horizon.
#if LIGHT_KINDS > 0
  vec4 uLight = random4(path.sampleIndex, 2 * path.bounce, uSeed);
  path.radiance += path.throughput * directLight(surface, hit, material, volumes, wi, uLight, uOpacity.y);
#endif

  vec4 u = random4(path.sampleIndex, 2 * path.bounce - 1, uScatterSeed);
  Scatter scatter = sampleBsdf(material, wi, u.xy, u.z);
  vec3 direction = normalize(surface.frame * scatter.wo);
  path.ray = leaveSurface(surface, hit, direction);
  path.throughput *= scatter.weight;
  path.absorption = absorptionAlong(volumes, scatter.wo);
  path.pdf = scatter.pdf;
  if (scatter.wo.z < 0.0) path.density *= square(material.eta.x);
  return !leaks(surface, scatter.wo, direction) && survivesRoulette(path, u.w);
}

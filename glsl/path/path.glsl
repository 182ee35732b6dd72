// A path from the camera, one segment at a time, with multiple importance sampling (Veach 1997).
#include "bsdf/bsdf.glsl"
#include "geometry/surface.glsl"
#include "lights/lights.glsl"
#include "path/camera.glsl"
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
  float pdf;     // Of the last scattering. Zero after the camera or a mirror.
  float density; // Undoes refraction's 1/eta², which roulette must not take for absorption.
  int bounce;
  uint sampleIndex;
};

Path startPath(uint sampleIndex) {
  return Path(cameraRay(random4(sampleIndex, 0, uSeed)), vec3(0.0), vec3(1.0), 0.0, 1.0, 0, sampleIndex);
}

// Adds light that the path ran into, which light sampling would have found with `lightPdf`.
void collect(inout Path path, vec3 radiance, float lightPdf) {
  path.radiance += path.throughput * radiance * (path.pdf > 0.0 ? misWeight(path.pdf, lightPdf) : 1.0);
}

vec3 directLight(Surface surface, int primitive, Material material, vec3 wi, vec4 u) {
  LightSample light = sampleLight(surface.position, primitive, u);
  vec3 wo = light.direction * surface.frame;
  Scatter scatter = evaluateBsdf(material, wi, wo);
  vec3 radiance = scatter.weight * (scatter.pdf * misWeight(light.pdf, scatter.pdf)) * light.weight;
  if (!(maxComponent(radiance) > 0.0) || leaks(surface, wo, light.direction)) return vec3(0.0);

  Ray shadow = leaveSurface(surface, primitive, light.direction);
  float reach = SHADOW_REACH * light.distance - surface.error;
  return traverse(shadow, reach, true, light.primitive).primitive == NO_PRIMITIVE ? radiance : vec3(0.0);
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
  Hit hit = traverse(path.ray, FAR, false, NO_PRIMITIVE);
  if (hit.primitive == NO_PRIMITIVE) {
    vec4 sky = evaluateSky(path.ray.direction);
    collect(path, sky.rgb, SKY_CHANCE * sky.a);
    return false;
  }

  Record record = loadRecord(hit.primitive);
  Surface surface = findSurface(path.ray, hit, record);
  Material material = loadMaterial(recordLink(record), surface.isFront);
#if HAS_EMITTERS
  float cosine = -dot(path.ray.direction, surface.normal);
  float lightPdf = emitterPdf(record, material.emission, path.ray.origin, hit.distance, cosine);
  collect(path, material.emission, (1.0 - SKY_CHANCE) * lightPdf);
#endif
  if (path.bounce == uBounces) return false;
  path.bounce++;

  vec3 wi = -path.ray.direction * surface.frame;
  wi.z = max(wi.z, 0.0); // Rounding may put a grazing ray just under the horizon.
#if HAS_LIGHTS
  vec4 uLight = random4(path.sampleIndex, 2 * path.bounce, uSeed);
  path.radiance += path.throughput * directLight(surface, hit.primitive, material, wi, uLight);
#endif

  vec4 u = random4(path.sampleIndex, 2 * path.bounce - 1, uScatterSeed);
  Scatter scatter = sampleBsdf(material, wi, u.xy, u.z);
  vec3 direction = normalize(surface.frame * scatter.wo);
  path.ray = leaveSurface(surface, hit.primitive, direction);
  path.throughput *= scatter.weight;
  path.pdf = scatter.pdf;
  if (scatter.wo.z < 0.0) path.density *= square(material.eta.x);
  return !leaks(surface, scatter.wo, direction) && survivesRoulette(path, u.w);
}

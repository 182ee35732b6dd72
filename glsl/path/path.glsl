// A path from the camera, one ray at a time, with multiple importance sampling (Veach 1997).
#include "bsdf/bsdf.glsl"
#include "lights/lights.glsl"
#include "materials/frames.glsl"
#include "path/absorption.glsl"
#include "path/state.glsl"

uniform int uBounces;

// Roulette waits this many bounces: the first ones carry most of the light.
const int ROULETTE_START = 2;

// Below these strengths a path, or a shadow ray, is traced by chance and counts for more if it is.
const float WEAK_PATH = 0.6, WEAK_SHADOW = 0.15;

// Ends a shadow ray just short of the light, so that a ceiling flush with a lamp does not hide it.
const float SHADOW_REACH = 0.99999;

// Russian roulette: the weight is 1 / chance with that chance and otherwise zero, so its mean is 1.
float roulette(float chance, float u) { return u < chance ? 1.0 / clamp(chance, TINY, 1.0) : 0.0; }

// Adds light that the path ran into, which light sampling would have found with `lightPdf`.
void collect(inout Path path, vec3 radiance, float lightPdf) {
  path.radiance += path.throughput * radiance * (path.pdf > 0.0 ? misWeight(path.pdf, KIND_CHANCE * lightPdf) : 1.0);
}

void aimAtLight(inout Path path, Surface surface, Hit hit, Material material, Volumes volumes, vec3 wi) {
  LightSample light = sampleLight(surface.position, hit.primitive, lightNumbers(path));
  vec3 wo = light.direction * surface.frame;
  Scatter scatter = evaluateBsdf(material, wi, wo);
  vec3 radiance = path.throughput * scatter.weight * scatter.pdf * light.weight;
  radiance *= transmittance(absorptionAlong(volumes, wo), light.distance);
  if (light.primitive != SKY) radiance *= misWeight(light.pdf, scatter.pdf);

  // Most light samples fall in the faint tail of a glossy lobe. A matte surface that faces the light scores 1.
  radiance *= roulette(strength(path) * PI * scatter.pdf / WEAK_SHADOW, rayNumbers(path).z);
  if (leaks(surface, wo, light.direction)) return;
  float reach = SHADOW_REACH * light.distance - surface.error;
  Query query = Query(leaveSurface(surface, hit, light.direction), reach, true, light.primitive);
  path.shadow = Shadow(query, radiance, scatter.pdf);
}

void scatterOnward(inout Path path, Surface surface, Hit hit, Material material, Volumes volumes, vec3 wi) {
  vec4 u = scatterNumbers(path);
  Scatter scatter = sampleBsdf(material, wi, u.xy, u.z);
  vec3 direction = normalize(surface.frame * scatter.wo);
  path.ray = leaveSurface(surface, hit, direction);
  path.throughput *= scatter.weight;
  path.absorption = absorptionAlong(volumes, scatter.wo);
  path.pdf = scatter.pdf;
  if (scatter.wo.z < 0.0) path.etaSquared *= square(material.eta.x);
  if (path.bounce > ROULETTE_START) path.throughput *= roulette(strength(path) / WEAK_PATH, u.w);
  path.goesOn = strength(path) > 0.0 && !leaks(surface, scatter.wo, direction);
}

void meetSurface(inout Path path, Hit hit) {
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
  if (path.bounce == uBounces) return;
  path.bounce++;

#if HAS_LAYERED
  if (material.type == LAYERED) turnFrames(surface, material.layers, index, point, -path.ray.direction);
#endif
  vec3 wi = -path.ray.direction * surface.frame;
  wi.z = max(wi.z, 0.0); // Rounding may put a grazing ray just under the horizon.
#if LIGHT_KINDS > 0
  aimAtLight(path, surface, hit, material, volumes, wi);
#endif
  scatterOnward(path, surface, hit, material, volumes, wi);
}

// Both kinds of ray read the sky here, once they are known to reach it.
void meetSky(inout Path path, Query query) {
  vec4 sky = evaluateSky(query.ray.direction);
  if (!query.isShadow) collect(path, sky.rgb, sky.a);
  else path.radiance += path.shadow.light * sky.rgb * misWeight(KIND_CHANCE * sky.a, path.shadow.scatterPdf);
}

// Moves the path on by what its latest ray has found.
void extendPath(inout Path path, Query query, Hit hit) {
  if (!query.isShadow) path.goesOn = false;
  if (hit.primitive != NO_PRIMITIVE) {
    if (!query.isShadow) meetSurface(path, hit);
  } else if (query.isShadow && query.light != SKY) {
    path.radiance += path.shadow.light;
  } else {
    meetSky(path, query);
  }
  if (query.isShadow) path.shadow.light = vec3(0.0);
}

// A homogeneous medium may scatter a ray before it reaches its surface.
#include "bsdf/phase.glsl"
#include "path/direct-light.glsl"

// One colour, picked by the path's throughput, sets the distance, and all three weigh it (Chiang et al. 2016).
// If the ray is scattered, it starts anew from that point.
bool scattersBefore(inout Path path, Hit hit) {
  vec3 scattering = scatteringOf(path.medium.material), extinction = path.medium.extinction;
  if (maxComponent(scattering) == 0.0) return false;
  vec4 u = flightNumbers(path);
  path.flights++;
  vec3 chances = path.throughput / max(dot(path.throughput, vec3(1.0)), TINY);
  float picked = u.y < chances.r ? extinction.r : u.y < chances.r + chances.g ? extinction.g : extinction.b;
  float span = hit.distance - path.absorbedTo, flight = picked > 0.0 ? -log(1.0 - u.x) / picked : FAR;
  vec3 kept = transmittance(path.medium, min(flight, span));
  if (flight >= span) {
    path.throughput /= max(dot(chances, kept), TINY); // `arriveAt` multiplies it by what is kept.
    return false;
  }
  path.throughput *= scattering * kept / max(dot(chances, extinction * kept), TINY);
  path.ray = Ray(path.ray.origin + (path.absorbedTo + flight) * path.ray.direction, path.ray.direction, NO_PRIMITIVE, NO_INSTANCE);
  float depth = (path.absorbedTo + flight) * dot(path.ray.direction, uCameraForward);
  noteGuides(path.guides, path.throughput * path.etaSquared, -uCameraForward, depth, true);
  return true;
}

void scatterInMedium(inout Path path, LightSample light) {
  float g = materialFloat(path.medium.material, AT_PHASE_ANISOTROPY);
#ifdef LEARNS_CACHE
  shareLight(path, path.bounce - 1);
#endif
  if (HAS_BACKGROUND != 0) endView(path.background, path.radiance);
#if LIGHT_KINDS > 0
  float phase = evaluatePhase(g, dot(path.ray.direction, light.direction));
  Ray toLight = Ray(path.ray.origin, light.direction, NO_PRIMITIVE, NO_INSTANCE);
  path.shadow = shadowRay(path, light, path.throughput * phase * light.weight, phase, toLight, 0.0, path.medium, CLEAR_ALPHA);
#endif
  vec4 u = scatterNumbers(path);
  vec3 turned = samplePhase(g, u.xy);
  path.ray.direction = normalize(frameAround(path.ray.direction) * turned);
  path.lit = LitVertex(path.ray.origin, CLEAR_ALPHA, evaluatePhase(g, turned.z));
  path.spread = max(path.spread, min(inversesqrt(PI * path.lit.pdf), 1.0));
  if (path.bounce > ROULETTE_START) path.throughput *= roulette(strength(path) / WEAK_PATH, u.w);
  path.goesOn = isPositive(strength(path));
}

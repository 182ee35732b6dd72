// A path's next segment, from a sample of the BSDF.
#include "path/direct-light.glsl"

// On smooth glass, a direction that has a density comes from another lobe.
bool crossesGlass(Vertex at, Scatter scatter) { return scatter.wo.z < 0.0 && (isDelta(scatter) || widthOf(at.material) >= SMOOTH_ALPHA); }

// Through clear glass, the earlier vertex's light samples still compete with the path.
LitVertex litVertexAfter(Path path, Vertex at, Scatter scatter) {
  LitVertex own = LitVertex(at.surface.position, isDelta(scatter) ? 0.0 : clearAlphaFrom(at), scatter.pdf);
  if (crossesGlass(at, scatter) && isSeenThrough(path, at, false)) return path.lit;
  if (crossesGlass(at, scatter) && isSeenThrough(path, at, true)) own.clearBelowAlpha = path.lit.clearBelowAlpha;
  return own;
}

#if USES_BEACONS
// The density that it returns is still the BSDF's own, so multiple importance sampling need not know of beacons.
Scatter sampleOnward(inout Path path, Vertex at, vec3 u) {
  float chance = diffuseChanceOf(at.material);
  vec3 diffuseWo = sampleGuided(at.surface, u.xy, min((1.0 - u.z) / max(chance, TINY), ALMOST_ONE));
  Scatter scatter = sampleBsdf(at.material, at.wi, u.xy, u.z, diffuseWo);
  if (1.0 - u.z <= chance && diffuseWo.z <= 0.0) scatter = ABSORBED;

  bool isSteered = !isDelta(scatter) && scatter.wo.z > 0.0;
  float likelier = isSteered ? 1.0 + chance * addedDensity(at.surface, scatter.wo) / scatter.pdf : 1.0;
  scatter.weight /= likelier;
  path.steering *= likelier;
  path.departure = Departure(at.surface.frame[2], isSteered ? chance * scatter.wo.z / (PI * scatter.pdf) : 0.0);
  return scatter;
}
#else
Scatter sampleOnward(Path path, Vertex at, vec3 u) { return sampleBsdf(at.material, at.wi, u.xy, u.z, sampleCosine(u.xy)); }
#endif

void scatterOnward(inout Path path, Vertex at) {
  vec4 u = scatterNumbers(path);
  Scatter scatter = sampleOnward(path, at, u.xyz);
  vec3 direction = normalize(at.surface.frame * scatter.wo);
  path.ray = leaveSurface(at.surface, at.hit, direction);
  path.throughput *= scatter.weight;
  path.medium = mediumAlong(at.boundary, scatter.wo);
  path.lit = litVertexAfter(path, at, scatter);
  if (HAS_BACKGROUND != 0 && !(crossesGlass(at, scatter) && widthOf(at.material) < CLEAR_ALPHA)) endView(path.background, path.radiance);
  if (scatter.wo.z < 0.0) path.etaSquared *= square(at.material.eta.x);
  if (path.bounce > ROULETTE_START) path.throughput *= roulette(strength(path) / WEAK_PATH, u.w);
  path.goesOn = strength(path) > 0.0 && !leaks(at.surface, scatter.wo, direction);
}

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

void scatterOnward(inout Path path, Vertex at) {
  vec4 u = scatterNumbers(path);
  Scatter scatter = sampleBsdf(at.material, at.wi, u.xy, u.z);
  vec3 direction = normalize(at.surface.frame * scatter.wo);
#ifdef FOLDS_LEAKS
  if (leaks(at.surface, scatter.wo, direction)) direction = reflect(direction, at.surface.horizon);
#endif
  path.ray = leaveSurface(at.surface, at.hit, direction);
  path.throughput *= scatter.weight;
  path.medium = mediumAlong(at.boundary, scatter.wo);
  if (!isDelta(scatter)) path.spread = max(path.spread, min(inversesqrt(PI * scatter.pdf), 1.0));
  path.lit = litVertexAfter(path, at, scatter);
  if (HAS_BACKGROUND != 0 && !(crossesGlass(at, scatter) && widthOf(at.material) < CLEAR_ALPHA)) endView(path.background, path.radiance);
  if (scatter.wo.z < 0.0) path.etaSquared *= square(at.material.eta.x);
  if (path.bounce > ROULETTE_START) path.throughput *= roulette(strength(path) / WEAK_PATH, u.w);
  path.goesOn = isPositive(strength(path)) && !leaks(at.surface, scatter.wo, direction);
}

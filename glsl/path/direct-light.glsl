// Direct light, found in two ways that multiple importance sampling weighs against each other (Veach 1997):
// a path runs into a light, or a light sample's shadow ray gets through.
#include "lights/lights.glsl"
#include "path/clear-glass.glsl"
#include "path/state.glsl"
#include "path/vertex.glsl"

uniform int uBounces;

// Russian roulette: the weight is 1 / chance with that chance and otherwise zero, so its mean is 1.
float roulette(float chance, float u) { return u < chance ? 1.0 / clamp(chance, TINY, 1.0) : 0.0; }

// Adds light that the path ran into, which light sampling would have found with `lightPdf`.
void collect(inout Path path, vec3 radiance, float lightPdf) {
  float weight = path.lit.pdf > 0.0 ? misWeight(path.lit.pdf, KIND_CHANCE * lightPdf) : 1.0;
  path.radiance += path.throughput * radiance * weight;
}

void collectEmission(inout Path path, Vertex at) {
  float cosine = -dot(path.ray.direction, at.surface.normal);
  Emission emission = loadEmission(at.materialIndex, at.point, at.surface.isFront ? cosine : -cosine);
  float weight = at.hit.instance == NO_INSTANCE ? emission.weight : 0.0;
#if HAS_CLEAR_GLASS
  float lightPdf = competingPdf(at.record, weight, path.lit.position, distance(path.lit.position, at.surface.position), cosine);
#else
  float lightPdf = competingPdf(at.record, weight, path.ray.origin, at.hit.distance, cosine);
#endif
  float before = luminance(path.radiance);
  collect(path, emission.radiance, lightPdf);
  if (path.background.isOnGround && path.background.isInView) path.background.offered += luminance(path.radiance) - before;
}

// Whether the shadow rays of an earlier vertex have brought the light that comes through this glass.
bool isSeenThrough(Path path, Vertex at, bool isPunctual) {
  return at.isGlass && passesStraight(at.material, path.lit.clearBelowAlpha, isPunctual);
}

// Glass keeps its own highlights exact: its shadow rays pass only what is smooth.
float clearAlphaFrom(Vertex at) { return at.isGlass && widthOf(at.material) < CLEAR_ALPHA ? SMOOTH_ALPHA : CLEAR_ALPHA; }

// `light` is what the sample brings if nothing is in its way. The sky is weighed later, once its ray has escaped.
Shadow shadowRay(Path path, LightSample target, vec3 light, float scatterPdf, Ray ray, float error, Medium medium, float clearBelowAlpha) {
  if (target.primitive != SKY) light *= misWeight(target.pdf, scatterPdf);
  Query query = Query(ray, SHADOW_REACH * target.distance - error, true, target.primitive);
  return Shadow(query, light, scatterPdf, medium, clearBelowAlpha, uBounces - path.bounce);
}

vec3 skyLightOf(Shadow shadow, vec4 sky) { return shadow.light * sky.rgb * misWeight(KIND_CHANCE * sky.a, shadow.scatterPdf); }

// With FOLDS_LEAKS, two of the BSDF's directions may lead to a light: its own, and its mirror image in the horizon.
// This picks one by their cosines, and returns its weight. `u` is left uniform for another use.
float unfold(Surface surface, vec3 direction, inout vec3 wo, inout float u) {
  vec3 folded = reflect(direction, surface.horizon) * surface.frame;
  vec2 cosines = max(sign(dot(direction, surface.horizon)) * vec2(folded.z, wo.z), 0.0);
  if (cosines.x == 0.0) return 1.0;
  float chance = cosines.x / (cosines.x + cosines.y);
  bool isFolded = u < chance;
  if (isFolded) wo = folded;
  u = reuse(u, chance);
  return 1.0 / (isFolded ? chance : 1.0 - chance);
}

void aimAtLight(inout Path path, Vertex at, LightSample light) {
  vec3 wo = light.direction * at.surface.frame;
  float u = rayNumbers(path).z;
#ifdef FOLDS_LEAKS
  // A light of no size shades a normal map as every other renderer does.
  if (light.primitive != NO_PRIMITIVE) light.weight *= unfold(at.surface, light.direction, wo, u);
#endif
  Scatter scatter = evaluateBsdf(at.material, at.wi, wo);
  if (leaks(at.surface, wo, light.direction)) return;
  bool isRoughGlass = wo.z < 0.0 && widthOf(at.material) >= SMOOTH_ALPHA;
  if (isRoughGlass && isSeenThrough(path, at, light.primitive == NO_PRIMITIVE)) return;
  path.shadow = shadowRay(path, light, path.throughput * scatter.weight * scatter.pdf * light.weight, scatter.pdf,
    leaveSurface(at.surface, at.hit, light.direction), at.surface.error + liftFor(at.surface, light.direction),
    mediumAlong(at.boundary, wo), clearAlphaFrom(at));

  // Most light samples fall in the faint tail of a glossy lobe. A diffuse surface that faces the light scores 1.
  float lobe = scatter.pdf;
#ifdef STATES_DENSITY
  lobe *= max(maxComponent(scatter.weight), 1.0); // A user's density may be faint where the lobe is not.
#endif
  path.shadow.light *= roulette(strength(path) * PI * lobe / WEAK_SHADOW, u);
}

// Returns whether the shadow ray goes on beyond this glass.
bool dimShadow(inout Shadow shadow, Vertex at) {
  shadow.medium = at.boundary.far;
  if (at.boundary.isNullCrossing) return true;
  shadow.light *= straightShare(at.material, at.wi);
  bool isClear = passesStraight(at.material, shadow.clearBelowAlpha, shadow.query.light == NO_PRIMITIVE);
  return isClear && shadow.bouncesLeft-- > 0 && maxComponent(shadow.light) > 0.0;
}

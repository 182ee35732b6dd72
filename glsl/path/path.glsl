// A path from the camera, one ray at a time, with multiple importance sampling (Veach 1997).
#include "bsdf/bsdf.glsl"
#include "lights/lights.glsl"
#include "path/clear-glass.glsl"
#include "path/state.glsl"
#include "path/vertex.glsl"

uniform int uBounces;

// Roulette waits this many bounces: the first ones carry most of the light.
const int ROULETTE_START = 2;

// Below these strengths a path, or a shadow ray, is traced by chance and counts for more if it is.
// Where light is scarce, the long paths bring most of it.
const float WEAK_PATH = USES_BEACONS != 0 ? 0.2 : 0.6, WEAK_SHADOW = 0.15;

// Ends a shadow ray just short of the light, so that a ceiling flush with a lamp does not hide it.
const float SHADOW_REACH = 0.99999;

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
  if (path.backdrop.isOnGround && path.backdrop.isInView) path.backdrop.offered += luminance(path.radiance) - before;
}

// Whether the shadow rays of an earlier vertex have brought the light that comes through this glass.
bool isSeenThrough(Path path, Vertex at, bool isPunctual) {
  return at.isGlass && passesStraight(at.material, path.lit.widestClear, isPunctual);
}

// Glass keeps its own highlights exact: its shadow rays pass only what is smooth.
float widestClearFrom(Vertex at) { return at.isGlass && widthOf(at.material) < CLEAR_ALPHA ? SMOOTH_ALPHA : CLEAR_ALPHA; }

void aimAtLight(inout Path path, Vertex at) {
  LightSample light = sampleLight(at.surface.position, at.surface.frame[2], at.hit.primitive, lightNumbers(path));
  vec3 wo = light.direction * at.surface.frame;
  Scatter scatter = evaluateBsdf(at.material, at.wi, wo);
  vec3 radiance = path.throughput * scatter.weight * scatter.pdf * light.weight;
  if (light.primitive != SKY) radiance *= misWeight(light.pdf, scatter.pdf);

  // Most light samples fall in the faint tail of a glossy lobe. A matte surface that faces the light scores 1.
  float lobe = scatter.pdf;
#ifdef STATES_DENSITY
  lobe *= max(maxComponent(scatter.weight), 1.0); // A user's density may be faint where the lobe is not.
#endif
  radiance *= roulette(strength(path) * PI * lobe / WEAK_SHADOW, rayNumbers(path).z);
  if (leaks(at.surface, wo, light.direction)) return;
  bool isRoughGlass = wo.z < 0.0 && widthOf(at.material) >= SMOOTH_ALPHA;
  if (isRoughGlass && isSeenThrough(path, at, light.primitive == NO_PRIMITIVE)) return;
  float reach = SHADOW_REACH * light.distance - at.surface.error;
  Query query = Query(leaveSurface(at.surface, at.hit, light.direction), reach, true, light.primitive);
  path.shadow = Shadow(query, radiance, scatter.pdf, mediumAlong(at.boundary, wo), widestClearFrom(at), uBounces - path.bounce);
}

// On smooth glass, a direction that has a density comes from another lobe.
bool crossesGlass(Vertex at, Scatter scatter) { return scatter.wo.z < 0.0 && (scatter.pdf == 0.0 || widthOf(at.material) >= SMOOTH_ALPHA); }

// Through clear glass, the earlier vertex's light samples still compete with the path.
LitVertex litVertexAfter(Path path, Vertex at, Scatter scatter) {
  LitVertex own = LitVertex(at.surface.position, scatter.pdf > 0.0 ? widestClearFrom(at) : 0.0, scatter.pdf);
  if (crossesGlass(at, scatter) && isSeenThrough(path, at, false)) return path.lit;
  if (crossesGlass(at, scatter) && isSeenThrough(path, at, true)) own.widestClear = path.lit.widestClear;
  return own;
}

#if USES_BEACONS
// The density that it returns is still the BSDF's own, so multiple importance sampling need not know of beacons.
Scatter sampleOnward(inout Path path, Vertex at, vec3 u) {
  float chance = matteChance(at.material);
  vec3 matte = sampleMatte(at.surface, u.xy, min((1.0 - u.z) / max(chance, TINY), ALMOST_ONE));
  Scatter scatter = sampleBsdf(at.material, at.wi, u.xy, u.z, matte);
  if (1.0 - u.z <= chance && matte.z <= 0.0) scatter = ABSORBED;

  bool isSteered = scatter.pdf > 0.0 && scatter.wo.z > 0.0;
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
  if (HAS_BACKDROP != 0 && !(crossesGlass(at, scatter) && widthOf(at.material) < CLEAR_ALPHA)) endView(path.backdrop, path.radiance);
  if (scatter.wo.z < 0.0) path.etaSquared *= square(at.material.eta.x);
  if (path.bounce > ROULETTE_START) path.throughput *= roulette(strength(path) / WEAK_PATH, u.w);
  path.goesOn = strength(path) > 0.0 && !leaks(at.surface, scatter.wo, direction);
}

// Returns whether the ray goes on beyond the surface, as `meetSurface` does.
bool dimShadow(inout Shadow shadow, Vertex at) {
  shadow.medium = at.boundary.far;
  if (at.boundary.isHidden) return true;
  shadow.light *= straightShare(at.material, at.wi);
  bool isClear = passesStraight(at.material, shadow.widestClear, shadow.query.light == NO_PRIMITIVE);
  return isClear && shadow.bouncesLeft-- > 0 && maxComponent(shadow.light) > 0.0;
}

// Segments and shadow rays share one call of `vertexAt`, since a compiler inlines every call.
bool meetSurface(inout Path path, Query query, Hit hit) {
  bool isShadow = HAS_CLEAR_GLASS != 0 && query.isShadow;
  Medium medium = path.medium;
  if (isShadow) medium = path.shadow.medium;
  if (!isShadow && splits(path.spectrum, materialAt(hit, loadRecord(hit.primitive)))) {
    path.throughput *= keepOneWavelength(path.spectrum, wavelengthNumber(path));
  }
  Vertex at = vertexAt(query.ray, hit, medium, path.spectrum);
  vec3 unabsorbed = transmittance(at.boundary.near, hit.distance - path.absorbedTo);
  if (isShadow) {
    path.shadow.light *= unabsorbed;
    return dimShadow(path.shadow, at);
  }
  path.throughput *= unabsorbed;
  if (at.boundary.isHidden) {
    path.medium = at.boundary.far;
    if (!at.isGlass) path.lit.pdf = 0.0;
    return true;
  }
#if HAS_EMISSION
  collectEmission(path, at);
#endif
  float depth = hit.distance * dot(query.ray.direction, uCameraForward);
  vec3 albedo = path.throughput * path.etaSquared * albedoOf(at.material);
  noteGuides(path.guides, albedo, at.surface.frame[2], depth, !isMirrorLike(at.material));
  if (path.bounce >= uBounces) return false;
  path.bounce++;
  prepareBsdf(at.material, at.wi);
#if LIGHT_KINDS > 0
  aimAtLight(path, at);
#endif
  scatterOnward(path, at);
  return false;
}

// The ground is white and matte. It notes the light that its two rays would bring if nothing stood in their way.
void landOnGround(inout Path path) {
  vec3 position = path.ray.origin + (uGroundHeight - path.ray.origin.y) / path.ray.direction.y * path.ray.direction;
  position.y = uGroundHeight;
  path.backdrop.isOnGround = true;
  path.backdrop.inFront = path.radiance;
  path.radiance = vec3(0.0);
  path.throughput = vec3(1.0);
  path.etaSquared = path.steering = 1.0;
  path.medium = AIR;
  path.bounce++;

  vec3 direction = sampleCosine(scatterNumbers(path).xy).yzx;
  path.ray = Ray(position, direction, NO_PRIMITIVE, NO_INSTANCE);
  path.lit = LitVertex(position, CLEAR_ALPHA, direction.y / PI);
  path.goesOn = true;
  vec4 sky = evaluateSky(direction);
  path.backdrop.offered = luminance(sky.rgb) * misWeight(path.lit.pdf, KIND_CHANCE * sky.a);

#if LIGHT_KINDS > 0
  LightSample light = sampleLight(position, vec3(0.0, 1.0, 0.0), NO_PRIMITIVE, lightNumbers(path));
  float pdf = max(light.direction.y, 0.0) / PI;
  vec3 radiance = pdf * light.weight * (light.primitive == SKY ? 1.0 : misWeight(light.pdf, pdf));
  Query query = Query(Ray(position, light.direction, NO_PRIMITIVE, NO_INSTANCE), SHADOW_REACH * light.distance, true, light.primitive);
  path.shadow = Shadow(query, radiance, pdf, AIR, CLEAR_ALPHA, uBounces - path.bounce);
  sky = evaluateSky(light.direction);
  path.backdrop.offered += luminance(light.primitive == SKY ? radiance * sky.rgb * misWeight(KIND_CHANCE * sky.a, pdf) : radiance);
#endif
}

// The backdrop takes the sky's place for the camera, and in part behind clear glass.
void meetBackdrop(inout Path path, vec4 sky) {
  Ray ray = path.ray;
  float share = path.bounce == 0 ? 1.0 : backdropShare(path.backdrop, ray.direction, path.throughput * path.etaSquared);
  path.throughput = max(path.throughput - share / path.etaSquared, 0.0);
  collect(path, sky.rgb, sky.a);
  path.backdrop.share = share;
  path.backdrop.sky = sky.rgb;
#if HAS_BACKDROP_IMAGE
  path.backdrop.sky = backdropImage(ray.direction);
#endif

  // Nearer the horizon, the point would lie beyond a float's reach.
  bool meetsGround = HAS_GROUND != 0 && share > 0.0 && ray.origin.y > uGroundHeight && ray.direction.y < -1e-6;
  vec3 albedo = HAS_SKY_BACKDROP != 0 ? path.backdrop.sky : vec3(1.0);
  noteGuides(path.guides, share * albedo + path.throughput * sky.rgb, vec3(0.0), 0.0, true);
  if (meetsGround) landOnGround(path);
}

// Both kinds of ray read the sky here, once they are known to reach it.
void meetSky(inout Path path, Query query) {
  vec4 sky = evaluateSky(query.ray.direction);
  if (query.isShadow) {
    path.radiance += path.shadow.light * sky.rgb * misWeight(KIND_CHANCE * sky.a, path.shadow.scatterPdf);
  } else if (HAS_BACKDROP != 0 && path.backdrop.isInView && !path.backdrop.isOnGround) {
    meetBackdrop(path, sky);
  } else {
    collect(path, sky.rgb, sky.a);
    noteGuides(path.guides, path.throughput * path.etaSquared * sky.rgb, vec3(0.0), 0.0, true);
  }
}

// Moves the path on by what its latest ray has found. Returns whether that same ray goes on beyond its hit.
bool extendPath(inout Path path, Query query, Hit hit) {
  bool passes = false;
  path.shadow.query = query; // Any value would do. It shows a compiler that the walk need not keep the old one.
  if (!query.isShadow) path.goesOn = false;
  if (hit.primitive != NO_PRIMITIVE) {
    if (!query.isShadow || isGlass(hit)) passes = meetSurface(path, query, hit);
  } else if (query.isShadow && query.light != SKY) {
    path.radiance += path.shadow.light * transmittance(path.shadow.medium, query.limit - path.absorbedTo);
  } else {
    meetSky(path, query);
  }
  passes = passes && RAYS_PASS_SURFACES;
  path.absorbedTo = passes ? hit.distance : 0.0;
  if (query.isShadow && !passes) path.shadow.light = vec3(0.0);
  return passes;
}

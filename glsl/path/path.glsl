// A path from the camera, one ray at a time. Start at `extendPath`.
//
//   camera ──► segment ──► surface, ground or ─► shadow ray ──► next segment ──► …
//              │  ▲  │    medium (SCATTERS,       │  ▲   │
//              └──┘  │    GROUNDED, IN_MEDIUM)    └──┘   └─► adds its light, unless it is blocked
//   null crossing    └─► sky, or no bounce left   clear glass
//      (PASSES)             (ENDS)                 (PASSES)
#include "cache/end-path.glsl"
#include "cache/take-note.glsl"
#include "path/ground.glsl"
#include "path/onward.glsl"
#include "path/scattering.glsl"

// What becomes of a ray at its hit.
const int ENDS = 0, PASSES = 1, SCATTERS = 2, GROUNDED = 3, IN_MEDIUM = 4;

bool isShadowAtGlass(Query query) { return HAS_CLEAR_GLASS != 0 && query.isShadow; }

// Finds the vertex, and takes off what the medium has absorbed on the way to it.
Vertex arriveAt(inout Path path, Query query, Hit hit) {
  Medium medium = path.medium;
  if (isShadowAtGlass(query)) medium = path.shadow.medium;
  else if (splits(path.spectrum, materialAt(hit, loadRecord(hit.primitive)))) {
    path.throughput *= keepOneWavelength(path.spectrum, wavelengthNumber(path));
  }
  Vertex at = vertexAt(query.ray, hit, medium, path.spectrum);
  vec3 unabsorbed = transmittance(at.boundary.near, hit.distance - path.absorbedTo);
  if (isShadowAtGlass(query)) path.shadow.light *= unabsorbed;
  else path.throughput *= unabsorbed;
  return at;
}

int meetSurface(inout Path path, Vertex at) {
  if (at.boundary.isNullCrossing) {
    path.medium = at.boundary.far;
    if (!at.isGlass) path.lit.pdf = 0.0; // Shadow rays stop here, so no light sample competes beyond it.
    return PASSES;
  }
#if HAS_EMISSION
  collectEmission(path, at);
#endif
  float depth = at.hit.distance * dot(path.ray.direction, uCameraForward);
  vec3 albedo = path.throughput * path.etaSquared * albedoOf(at.material);
  noteGuides(path.guides, albedo, at.surface.frame[2], depth, !isMirrorLike(at.material));
  return path.bounce < uBounces ? SCATTERS : ENDS;
}

// The background takes the sky's place for the camera, and in part behind clear glass.
int meetBackground(inout Path path, vec4 sky) {
  Ray ray = path.ray;
  float share = path.bounce == 0 ? 1.0 : backgroundShare(path.background, ray.direction, path.throughput * path.etaSquared);
  path.throughput = max(path.throughput - share / path.etaSquared, 0.0);
  collect(path, sky.rgb, sky.a);
  path.background.share = share;
  path.background.isDirect = path.bounce == 0;
  path.background.sky = sky.rgb;
#if HAS_BACKGROUND_IMAGE
  path.background.sky = backgroundImage(ray.direction);
#endif

  vec3 albedo = showsSky(path.background) ? path.background.sky : vec3(1.0);
  noteGuides(path.guides, share * albedo + path.throughput * sky.rgb, vec3(0.0), 0.0, true);
  return share > 0.0 && reachesGround(ray) ? GROUNDED : ENDS;
}

// Both kinds of ray read the sky here, once they are known to reach it.
int meetSky(inout Path path, Query query) {
  vec4 sky = evaluateSky(query.ray.direction);
  if (query.isShadow) {
    path.radiance += skyLightOf(path.shadow, sky);
  } else if (HAS_BACKGROUND != 0 && path.background.isInView && !path.background.isOnGround) {
    return meetBackground(path, sky);
  } else {
    collect(path, sky.rgb, sky.a);
    noteGuides(path.guides, path.throughput * path.etaSquared * sky.rgb, vec3(0.0), 0.0, true);
  }
  return ENDS;
}

// Makes a vertex's two rays: one to a light, and the next segment.
void bounce(inout Path path, Vertex at, int outcome) {
  bool isGround = HAS_GROUND != 0 && outcome == GROUNDED, isInMedium = HAS_SCATTERING != 0 && outcome == IN_MEDIUM;
  vec3 position = isGround ? landOnGround(path) : isInMedium ? path.ray.origin : at.surface.position;
  path.bounce++;
  LightSample light = NO_LIGHT;
#if LIGHT_KINDS > 0
  vec3 normal = isGround ? GROUND_NORMAL : isInMedium ? vec3(0.0) : at.surface.frame[2];
  light = sampleLight(position, normal, isGround || isInMedium ? NO_PRIMITIVE : at.hit.primitive, lightNumbers(path));
#endif
  if (isGround) {
    leaveGround(path, position, light);
    return;
  }
  if (isInMedium) {
    scatterInMedium(path, light);
    return;
  }
  prepareBsdf(at.material, at.wi);
#ifdef LEARNS_CACHE
  takeNote(path, at);
  if (notes.count == 0) light = NO_LIGHT; // No cell would get it, so its shadow ray is spared.
#elif USES_CACHE
  endInCache(path, at);
#endif
  if (LIGHT_KINDS > 0) aimAtLight(path, at, light);
  scatterOnward(path, at);
}

// Moves the path on by what its latest ray has found. Returns whether that same ray goes on beyond its hit.
// Each large function is called once, since a compiler inlines every call.
bool extendPath(inout Path path, Query query, Hit hit) {
  path.shadow.query = query; // Any value would do. It shows a compiler that the walk need not keep the old one.
  if (!query.isShadow) path.goesOn = false;

  int outcome = ENDS;
  Vertex at;
  if (hit.primitive == NO_PRIMITIVE) {
    if (!query.isShadow || query.light == SKY) outcome = meetSky(path, query);
    else path.radiance += path.shadow.light * transmittance(path.shadow.medium, query.limit - path.absorbedTo);
  } else if (HAS_SCATTERING != 0 && !query.isShadow && scattersBefore(path, hit)) {
    outcome = path.bounce < uBounces ? IN_MEDIUM : ENDS;
  } else if (!query.isShadow || isGlass(hit)) {
    at = arriveAt(path, query, hit);
    if (isShadowAtGlass(query)) outcome = dimShadow(path.shadow, at) ? PASSES : ENDS;
    else outcome = meetSurface(path, at);
  }
  if (outcome >= SCATTERS) bounce(path, at, outcome);

  bool passes = RAYS_PASS_SURFACES && outcome == PASSES;
  path.absorbedTo = passes ? hit.distance : 0.0;
  if (query.isShadow && !passes) path.shadow.light = vec3(0.0);
  return passes;
}

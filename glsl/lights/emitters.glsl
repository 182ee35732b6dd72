// Emissive primitives, chosen by their power, or from a tree where they are many or textured.
#include "lights/light-sample.glsl"
#include "lights/tree.glsl"
#include "materials/emission.glsl"
#include "materials/opacity.glsl"

// src/accel/emitter-table.ts writes the one or the other.
#if USES_EMITTER_TREE
uniform sampler2D uEmitters;
uniform float uEmitterSpread;
#else
uniform usampler2D uEmitters; // An alias table.
uniform int uEmitterCount;
#endif
uniform float uInversePower;

// 1 − cos of the cone that a sphere fills. Zero from inside, where its emission cannot be seen.
float coneHeight(vec3 toCenter, float radius) {
  float sin2 = radius * radius / max(dot(toCenter, toCenter), TINY);
  return sin2 < 1.0 ? sin2 / (1.0 + sqrt(1.0 - sin2)) : 0.0;
}

float areaOf(Record record) {
  mat3 points = recordPoints(record);
  if (HAS_SPHERES != 0 && recordKind(record) == SPHERE) return 4.0 * PI * square(points[1].x);
  return length(cross(points[1] - points[0], points[2] - points[0])) * (recordKind(record) == QUAD ? 1.0 : 0.5);
}

// The density, over solid angle, of a point on this primitive.
float emitterPdf(Record record, float chancePerArea, vec3 origin, float distance, float cosine) {
#if HAS_SPHERES
  if (recordKind(record) == SPHERE) {
    mat3 points = recordPoints(record);
    float height = coneHeight(points[0] - origin, points[1].x);
    return height > 0.0 ? chancePerArea * 2.0 * square(points[1].x) / height : 0.0;
  }
#endif
  return cosine > 0.0 ? chancePerArea * distance * distance / cosine : 0.0;
}

// The density that multiple importance sampling goes by. For the tree it is an estimate, which saves a path that
// hits a lamp from walking the tree: weights need only sum to one. The tree favours the near lamps of a wide array.
float competingPdf(Record record, float weight, vec3 origin, float distance, float cosine) {
  float chancePerArea = weight * uInversePower;
#if USES_EMITTER_TREE
  // The floor keeps the ratio finite, and no primitive's chance can pass 1.
  float favoured = chancePerArea * square(uEmitterSpread / max(distance, 1e-6 * uEmitterSpread));
  chancePerArea = max(chancePerArea, min(favoured, 1.0 / areaOf(record)));
#endif
  return emitterPdf(record, chancePerArea, origin, distance, cosine);
}

struct EmitterPoint {
  vec3 direction;
  float distance;
  float cosine; // At the emitter; negative behind it.
  vec2 coordinates;
};

// Uniform in the cone that the sphere fills.
EmitterPoint pointOnSphere(vec3 toCenter, float radius, vec2 u) {
  float drop = u.y * coneHeight(toCenter, radius);
  float sin2 = drop * (2.0 - drop);
  vec3 direction = frameAround(safeNormalize(toCenter)) * vec3(sqrt(sin2) * unitCircle(u.x), 1.0 - drop);
  float halfChord = sqrt(max(0.0, radius * radius - dot(toCenter, toCenter) * sin2));
  return EmitterPoint(direction, length(toCenter) * (1.0 - drop) - halfChord, halfChord / radius, vec2(0.0));
}

// Uniform in area.
EmitterPoint pointOnFlat(mat3 points, bool isQuad, vec3 origin, vec2 u) {
  vec2 coordinates = isQuad ? u : sqrt(u.x) * vec2(1.0 - u.y, u.y);
  vec3 edgeU = points[1] - points[0], edgeV = points[2] - points[0];
  vec3 toPoint = points[0] - origin + coordinates.x * edgeU + coordinates.y * edgeV;
  vec3 direction = safeNormalize(toPoint);
  return EmitterPoint(direction, length(toPoint), -dot(direction, normalize(cross(edgeU, edgeV))), coordinates);
}

#if !USES_EMITTER_TREE
int chooseEmitter(vec2 u) {
  int row = min(int(u.x * float(uEmitterCount)), uEmitterCount - 1);
  uvec4 entry = texelFetch(uEmitters, tableAddress(row), 0);
  return int(u.y < uintBitsToFloat(entry.x) ? entry.y : entry.z);
}
#endif

LightSample sampleEmitter(vec3 origin, vec3 normal, int source, vec2 uChoice, vec2 u) {
#if USES_EMITTER_TREE
  // A leaf is a square within the range of `u`, so that a texture is sampled where it glows.
  Choice choice = chooseFromTree(uEmitters, 0, origin, normal, uChoice);
  int primitive = int(choice.leaf.x);
  u = choice.leaf.yz + choice.leaf.w * u;
#else
  int primitive = chooseEmitter(uChoice);
#endif
  Record record = loadRecord(primitive);
  mat3 points = recordPoints(record);

  EmitterPoint point;
#if HAS_SPHERES
  if (recordKind(record) == SPHERE) point = pointOnSphere(points[0] - origin, points[1].x, u);
  else
#endif
  point = pointOnFlat(points, recordKind(record) == QUAD, origin, u);

  TexturePoint texturePoint = texturePointAt(record, point.coordinates);
  Emission emission = loadEmission(recordLink(record), texturePoint, point.cosine);
#if HAS_CUTOUTS
  if (hasFlag(record, FLAG_CUTOUT)) emission.radiance *= cutoutOpacity(recordLink(record), texturePoint);
#endif
  float competing = competingPdf(record, emission.weight, origin, point.distance, abs(point.cosine)), pdf = competing;
#if USES_EMITTER_TREE
  pdf = emitterPdf(record, choice.chance / (square(choice.leaf.w) * areaOf(record)), origin, point.distance, abs(point.cosine));
#endif
  if (pdf < TINY || primitive == source) return NO_LIGHT; // A flat or convex primitive cannot see its own front.
  return LightSample(point.direction, point.distance, emission.radiance / pdf, competing, primitive);
}

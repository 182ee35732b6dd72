// Path guiding for rooms. A beacon is a blob in space through which much light comes, such as a window or a sunlit
// patch, and diffuse surfaces send some of their rays at it. src/engine/beacons learns them, with the same formulas.
#include "bsdf/diffuse.glsl"
#include "geometry/surface.glsl"

// How a path last left a surface, which passes/train-beacons.glsl reports.
struct Departure {
  vec3 normal;
  float diffuseShare; // How much of its density came from diffuse reflection, which beacons steer.
};

const Departure NOT_DIFFUSE = Departure(vec3(0.0), 0.0);

#if USES_BEACONS
// The first three columns make a blob round and of unit size, and the fourth is its centre.
// The last row holds its strength, its size and the determinant of those three columns.
uniform mat4 uBeacons[BEACON_COUNT];

// The rest of the rays always follow the cosine, which bounds the harm that a bad beacon can do.
const float TRUST = 0.5;

// A beacon's odds against the cosine. They fall off as its light would.
float pullOf(mat4 beacon, Surface surface) {
  vec3 toCenter = beacon[3].xyz - surface.position;
  float nearness = inversesqrt(dot(toCenter, toCenter) + square(beacon[1].w));
  return beacon[0].w * max(dot(toCenter, surface.frame[2]) + 0.25 * beacon[1].w, 0.0) * nearness * nearness * nearness;
}

// Where the blob is round, its lobe is 1 / (1 + κ·(1 − cos))², and κ is its distance squared.
// The long tail, as of Student's t, forgives a poor fit.
vec3 sampleBeacon(mat4 beacon, vec3 position, vec2 u) {
  vec3 toCenter = mat3(beacon) * (beacon[3].xyz - position);
  float drop = 2.0 * u.y / (1.0 + 2.0 * dot(toCenter, toCenter) * (1.0 - u.y));
  vec3 around = vec3(sqrt(drop * (2.0 - drop)) * unitCircle(u.x), 1.0 - drop);
  return normalize(inverse(mat3(beacon)) * (frameAround(safeNormalize(toCenter)) * around));
}

float beaconPdf(mat4 beacon, vec3 position, vec3 direction) {
  vec3 toCenter = mat3(beacon) * (beacon[3].xyz - position), stretched = mat3(beacon) * direction;
  float kappa = dot(toCenter, toCenter), shrink = inversesqrt(dot(stretched, stretched));
  vec3 miss = toCenter - sqrt(kappa) * shrink * stretched;
  return (1.0 + 2.0 * kappa) / (4.0 * PI * square(1.0 + 0.5 * dot(miss, miss))) * beacon[2].w * shrink * shrink * shrink;
}

// In the shading frame. It may lie under the horizon.
vec3 sampleGuided(Surface surface, vec2 u, float uChoice) {
  bool isTrusting = uChoice < TRUST;
  uChoice = reuse(uChoice, TRUST);
  int chosen = -1;
  float total = 1.0;
  for (int i = 0; i < BEACON_COUNT; i++) {
    float pull = pullOf(uBeacons[i], surface);
    total += pull;
    if (uChoice < pull / total) chosen = i;
    uChoice = reuse(uChoice, pull / total);
  }
  if (!isTrusting || chosen < 0) return sampleCosine(u);
  return sampleBeacon(uBeacons[chosen], surface.position, u) * surface.frame;
}

// How much greater the density of `sampleGuided` is than the cosine's.
float addedDensity(Surface surface, vec3 wo) {
  vec3 direction = surface.frame * wo;
  float added = 0.0, total = 1.0;
  for (int i = 0; i < BEACON_COUNT; i++) {
    float pull = pullOf(uBeacons[i], surface);
    total += pull;
    added += pull * (beaconPdf(uBeacons[i], surface.position, direction) - wo.z / PI);
  }
  return TRUST * added / total;
}
#endif

// The unseen ground is white and diffuse. It notes the light that its two rays would bring if nothing stood in their way.
#include "path/direct-light.glsl"

const vec3 GROUND_NORMAL = vec3(0.0, 1.0, 0.0);

// Nearer the horizon, the point would lie beyond a float's reach.
bool reachesGround(Ray ray) { return HAS_GROUND != 0 && ray.origin.y > uGroundHeight && ray.direction.y < -1e-6 && groundPresence() > 0.0; }

// The path starts anew from the point that it returns.
vec3 landOnGround(inout Path path) {
  vec3 position = path.ray.origin + (uGroundHeight - path.ray.origin.y) / path.ray.direction.y * path.ray.direction;
  path.background.isOnGround = true;
  path.background.inFront = path.radiance;
  path.radiance = vec3(0.0);
  path.throughput = vec3(1.0);
  path.etaSquared = 1.0;
  path.medium = AIR;
  return vec3(position.x, uGroundHeight, position.z);
}

void leaveGround(inout Path path, vec3 position, LightSample light) {
  vec3 direction = sampleCosine(scatterNumbers(path).xy).yzx;
  path.ray = Ray(position, direction, NO_PRIMITIVE, NO_INSTANCE);
  path.lit = LitVertex(position, CLEAR_ALPHA, direction.y / PI);
  path.goesOn = true;
  vec4 sky = evaluateSky(direction);
  path.background.offered = luminance(sky.rgb) * misWeight(path.lit.pdf, KIND_CHANCE * sky.a);

#if LIGHT_KINDS > 0
  float pdf = max(light.direction.y, 0.0) / PI;
  Ray toLight = Ray(position, light.direction, NO_PRIMITIVE, NO_INSTANCE);
  path.shadow = shadowRay(path, light, pdf * light.weight, pdf, toLight, 0.0, AIR, CLEAR_ALPHA);
  sky = evaluateSky(light.direction);
  path.background.offered += luminance(light.primitive == SKY ? skyLightOf(path.shadow, sky) : path.shadow.light);
#endif
}

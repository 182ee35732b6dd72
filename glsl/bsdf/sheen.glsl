// Conty and Kulla 2017, "Production Friendly Microfacet Sheen BRDF", as KHR_materials_sheen has it.
#include "common/math.glsl"

// The paper's fit to log Λ, whose constants lie between those of the roughest and the smoothest fibres.
float sheenLogLambda(float cosine, float alpha) {
  float smoothness = square(1.0 - alpha);
  vec3 knee = mix(vec3(21.5473, 3.82987, 0.19823), vec3(25.3245, 3.32435, 0.16801), smoothness);
  vec2 line = mix(vec2(-1.9776, -4.32054), vec2(-1.27393, -4.85967), smoothness);
  return knee.x / (1.0 + knee.y * pow(max(cosine, TINY), knee.z)) + line.x * cosine + line.y;
}

// The fit covers cosines up to 0.5, and is mirrored about that point for the rest.
float sheenLambda(float cosine, float alpha) {
  float fit = sheenLogLambda(min(cosine, 1.0 - cosine), alpha);
  return exp(cosine < 0.5 ? fit : 2.0 * sheenLogLambda(0.5, alpha) - fit);
}

// D(wm): the normals of fibres that stand upright.
float sheenDistribution(vec3 wm, float alpha) {
  return (2.0 + 1.0 / alpha) * pow(clamp(dot(wm.xy, wm.xy), TINY, 1.0), 0.5 / alpha) / (2.0 * PI);
}

// The lobe divides by wi.z. Nearer the horizon than this, which is where its table ends, it stays as it is here.
const float LEAST_SHEEN_COSINE = 1e-4;

// f·|cos| of white sheen in rgb, and the density of sampleSheen in w.
vec4 evaluateSheen(float alpha, vec3 wi, vec3 wo) {
  if (wo.z <= 0.0) return vec4(0.0);
  float cosIn = max(wi.z, LEAST_SHEEN_COSINE);
  float masking = 1.0 / (1.0 + sheenLambda(cosIn, alpha) + sheenLambda(wo.z, alpha));
  return vec4(vec3(sheenDistribution(safeNormalize(wi + wo), alpha) * masking / (4.0 * cosIn)), 0.5 / PI);
}

// The lobe is wide and hugs the horizon, so a uniform direction serves it better than a cosine's.
vec3 sampleSheen(vec2 u) {
  float z = 1.0 - u.y;
  return vec3(sqrt(1.0 - z * z) * unitCircle(u.x), z);
}

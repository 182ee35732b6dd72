// WRONG ON PURPOSE. Spherical caps, in an engine whose sampler and weight disagree on what roughness is.
vec3 sampleNormal(vec2 u, vec3 wi, vec2 roughness) {
  // The mistake: the caller has squared the artist's roughness already, and weighs by that.
  vec2 alpha = roughness * roughness;
  vec3 v = normalize(vec3(alpha * wi.xy, wi.z));

  float phi = 2.0 * PI * u.x;
  float z = (1.0 - u.y) * (1.0 + v.z) - v.z;
  float r = sqrt(clamp(1.0 - z * z, 0.0, 1.0));
  vec3 h = vec3(r * cos(phi), r * sin(phi), z) + v;

  return normalize(vec3(alpha * h.xy, h.z));
}

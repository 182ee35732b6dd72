// WRONG ON PURPOSE. Spherical caps without the last of the three steps.
vec3 sampleNormal(vec2 u, vec3 wi, vec2 alpha) {
  vec3 v = normalize(vec3(alpha * wi.xy, wi.z));

  float phi = 2.0 * PI * u.x;
  float z = (1.0 - u.y) * (1.0 + v.z) - v.z;
  float r = sqrt(clamp(1.0 - z * z, 0.0, 1.0));
  vec3 h = vec3(r * cos(phi), r * sin(phi), z) + v;

  // The mistake: this is the hemisphere's normal. The surface's is vec3(alpha * h.xy, h.z).
  return normalize(h);
}

// WRONG ON PURPOSE. An engine took up the weight of visible normals, G2 / G1, and kept its old sampler.
vec3 sampleVisibleHemisphere(vec2 u, vec3 v) {
  float phi = 2.0 * PI * u.x;
  float r = sqrt(u.y);

  // The mistake: these are the normals that are visible from straight above, wherever `v` is.
  return vec3(r * cos(phi), r * sin(phi), sqrt(1.0 - u.y));
}

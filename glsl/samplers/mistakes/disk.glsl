// WRONG ON PURPOSE. Heitz's method with a step left out, which goes unnoticed where a surface faces the viewer.
vec3 sampleVisibleHemisphere(vec2 u, vec3 v) {
  float across = dot(v.xy, v.xy);
  vec3 e1 = across > 1e-30 ? vec3(-v.y, v.x, 0.0) * inversesqrt(across) : vec3(1.0, 0.0, 0.0);
  vec3 e2 = cross(v, e1);

  float phi = 2.0 * PI * u.x;
  float r = sqrt(u.y);

  // The mistake: the disk is lifted whole, not squeezed into the silhouette, so some normals point into the surface.
  return r * cos(phi) * e1 + r * sin(phi) * e2 + sqrt(1.0 - u.y) * v;
}

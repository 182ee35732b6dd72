// Heitz 2017, "A Simpler and Exact Sampling Routine for the GGX Distribution of Visible Normals".
// Picks one half of the hemisphere's silhouette by its area, then a point in it, and lifts that onto the hemisphere.
vec3 sampleVisibleHemisphere(vec2 u, vec3 v) {
  // A basis across the line of sight. Straight above the pole any one serves.
  float across = dot(v.xy, v.xy);
  vec3 e1 = across > 1e-30 ? vec3(-v.y, v.x, 0.0) * inversesqrt(across) : vec3(1.0, 0.0, 0.0);
  vec3 e2 = cross(v, e1);

  // The upper half is half a disk, and the lower half is the same squeezed by v.z.
  float area = u.x * (1.0 + v.z);
  bool isUpper = area <= 1.0;
  float phi = PI * (isUpper ? area : 1.0 + (area - 1.0) / v.z);
  float r = sqrt(u.y);
  float p = r * cos(phi);
  float q = r * sin(phi) * (isUpper ? 1.0 : v.z);

  // Lift the point towards the viewer.
  return p * e1 + q * e2 + sqrt(max(0.0, 1.0 - p * p - q * q)) * v;
}

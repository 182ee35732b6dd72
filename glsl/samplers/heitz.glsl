// Heitz 2018, "Sampling the GGX Distribution of Visible Normals".
// Picks a point on the hemisphere's silhouette as seen from `v`, and lifts it onto the hemisphere.
vec3 sampleVisibleHemisphere(vec2 u, vec3 v) {
  // A basis across the line of sight. Straight above the pole any one serves.
  float across = dot(v.xy, v.xy);
  vec3 e1 = across > 1e-30 ? vec3(-v.y, v.x, 0.0) * inversesqrt(across) : vec3(1.0, 0.0, 0.0);
  vec3 e2 = cross(v, e1);

  // A uniform point on the unit disk.
  float phi = 2.0 * PI * u.x;
  float r = sqrt(u.y);
  float p = r * cos(phi);
  float q = r * sin(phi);

  // Squeeze the disk into the silhouette: half a disk joined to half an ellipse.
  float s = 0.5 * (1.0 + v.z);
  float halfChord2 = max(0.0, 1.0 - p * p);
  q = (1.0 - s) * sqrt(halfChord2) + s * q;

  // Lift the point towards the viewer.
  return p * e1 + q * e2 + sqrt(max(0.0, halfChord2 - q * q)) * v;
}

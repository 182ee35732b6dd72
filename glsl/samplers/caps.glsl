// Dupuy and Benyoub 2023, "Sampling Visible GGX Normals with Spherical Caps".
// A mirror hemisphere scatters rays from `v` evenly over the cap z > -v.z.
vec3 sampleVisibleHemisphere(vec2 u, vec3 v) {
  // A uniform direction on the cap.
  float phi = 2.0 * PI * u.x;
  float z = (1.0 - u.y) * (1.0 + v.z) - v.z;
  float r = sqrt(clamp(1.0 - z * z, 0.0, 1.0));

  // The half vector, left unnormalised. It vanishes at u.y = 1, which no generator returns.
  return vec3(r * cos(phi), r * sin(phi), z) + v;
}

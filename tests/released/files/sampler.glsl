vec3 sampleVisibleHemisphere(vec2 u, vec3 v) {
  float z = 1.0 - u.x * (1.0 + v.z);
  float angle = 2.0 * PI * u.y;
  return vec3(sqrt(max(0.0, 1.0 - z * z)) * vec2(cos(angle), sin(angle)), z) + v;
}

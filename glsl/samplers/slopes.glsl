// Heitz and d'Eon 2014, "Importance Sampling Microfacet-Based BSDFs using the Distribution of Visible Normals".
// Draws the slope along `v`, then the slope across it, each by inverting its distribution function.
// A slope is kept as a fraction, rise over run, so that nothing divides by zero at the horizon.

// Inverts the distribution of the density ∝ 1 / (1 + slope²)², which has no closed form. The paper's fit stops at a
// slope of 7.3. This one is a polynomial in (1 − |2u − 1|)^⅔ that keeps the tails, and the density within 0.03%.
vec2 crossSlope(float u) {
  float centered = 2.0 * u - 1.0;
  float run = pow(1.0 - abs(centered), 1.0 / 3.0);
  float t = run * run;
  float rise = (1.0 - t) * (0.7514629 + t * (0.2219179 + t * (0.06807747 + t * (0.1671284 + t * (0.1375933 * t - 0.1682877)))));
  return vec2(centered < 0.0 ? -rise : rise, run);
}

vec3 sampleVisibleHemisphere(vec2 u, vec3 v) {
  // The plane of incidence. Straight above the pole any one serves.
  float across = dot(v.xy, v.xy);
  vec2 along = across > 1e-30 ? v.xy * inversesqrt(across) : vec2(1.0, 0.0);
  float sinTheta = dot(along, v.xy);

  // The paper's quadratic, solved as a turn: the sine of the normal's angle from `v`, within that plane, is uniform.
  float s = u.x * (1.0 + v.z) - v.z;
  float c = sqrt(max(0.0, 1.0 - s * s));
  vec2 first = vec2(s * v.z - c * sinTheta, c * v.z + s * sinTheta);

  // The second slope is in units of √(1 + first²). Slopes x and y have the normal (−x, −y, 1).
  vec2 second = crossSlope(u.y);
  return vec3(-first.x * second.y * along + second.x * vec2(along.y, -along.x), first.y * second.y);
}

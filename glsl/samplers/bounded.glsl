// Eto and Tokuyoshi 2023, "Bounded VNDF Sampling for Smith-GGX Reflections".
// Trims from the spherical cap a band whose reflections would all end below the surface.
#define OWN_DENSITY

// The cap becomes z > -k·v.z. Refraction needs the band, so whatever can refract keeps k = 1.
float capBound(vec3 wi, vec2 alpha, bool reflectsOnly) {
  float a2 = square(min(min(alpha.x, alpha.y), 1.0));
  float s2 = square(1.0 + length(wi.xy));
  return reflectsOnly ? (1.0 - a2) * s2 / (s2 + a2 * wi.z * wi.z) : 1.0;
}

vec3 sampleMicrofacet(vec2 u, vec3 wi, vec2 alpha, bool reflectsOnly) {
  vec3 v = normalize(vec3(alpha * wi.xy, wi.z));

  // A uniform direction on the bounded cap.
  float depth = capBound(wi, alpha, reflectsOnly) * v.z;
  float z = (1.0 - u.y) * (1.0 + depth) - depth;
  float r = sqrt(clamp(1.0 - z * z, 0.0, 1.0));

  vec3 h = vec3(r * unitCircle(u.x), z) + v;
  return normalize(vec3(alpha * h.xy, h.z));
}

// The visible normals' A = wi.z / G1(wi), less the band that was trimmed.
float samplingArea(vec3 wi, vec3 wm, vec2 alpha, bool reflectsOnly) {
  return 0.5 * (capBound(wi, alpha, reflectsOnly) * wi.z + stretchedLength(wi, alpha));
}

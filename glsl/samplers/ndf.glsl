// Walter et al. 2007: draws from D(wm)·wm.z and ignores `wi`. The baseline that visible normals replaced.
#define OWN_DENSITY

// Seen from straight above, the hemisphere's normals are a uniform point on the disk, lifted.
vec3 sampleMicrofacet(vec2 u, vec3 wi, vec2 alpha, bool reflectsOnly) {
  return normalize(vec3(alpha * sqrt(u.y) * unitCircle(u.x), sqrt(1.0 - u.y)));
}

// p(wm) = D(wm)·wm.z, so A = (wi·wm) / wm.z.
// Both floors lie far below any cosine that a float can tell from zero, and keep the ratio finite.
float samplingArea(vec3 wi, vec3 wm, vec2 alpha, bool reflectsOnly) {
  return max(dot(wi, wm), 1e-12) / max(wm.z, 1e-12);
}

// Jarzynski and Olano 2020, "Hash Functions for GPU Rendering": pcg4d. One-to-one on its 128 bits.
uvec4 hash4(uvec4 v) {
  v = v * 1664525u + 1013904223u;
  v.x += v.y * v.w; v.y += v.z * v.x; v.z += v.x * v.y; v.w += v.y * v.z;
  v ^= v >> 16u;
  v.x += v.y * v.w; v.y += v.z * v.x; v.z += v.x * v.y; v.w += v.y * v.z;
  return v;
}

// Keeps the 24 bits that a float holds, so that the result never rounds up to 1.
vec4 toUnitInterval(uvec4 bits) { return vec4(ivec4(bits >> 8u)) * (1.0 / 16777216.0); }

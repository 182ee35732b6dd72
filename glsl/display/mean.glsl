// The mean of a pixel's samples, from their sum and their count.
vec3 meanAt(sampler2D sums, ivec2 pixel) {
  vec4 sum = texelFetch(sums, clamp(pixel, ivec2(0), textureSize(sums, 0) - 1), 0);
  return sum.rgb / max(sum.a, 1.0);
}

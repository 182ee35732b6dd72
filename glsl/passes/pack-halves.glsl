// Part of a picture as half floats, two in each texel of bytes, since every device can read those back.
uniform sampler2D uSums, uCoverage;
uniform bool uHasCoverage;
uniform int uFirstTexel, uRowTexels;

out vec4 bytes;

const float LARGEST_HALF = 65504.0;

void main() {
  ivec2 size = textureSize(uSums, 0);
  int texel = uFirstTexel + int(gl_FragCoord.y) * uRowTexels + int(gl_FragCoord.x);
  ivec2 pixel = ivec2(texel / 2 % size.x, min(texel / 2 / size.x, size.y - 1));
  vec4 sum = texelFetch(uSums, pixel, 0);
  float cover = uHasCoverage ? texelFetch(uCoverage, pixel, 0).x : sum.a;
  vec4 mean = clamp(vec4(sum.rgb, cover) / max(sum.a, 1.0), 0.0, LARGEST_HALF);
  uint pair = packHalf2x16(texel % 2 == 0 ? mean.rg : mean.ba);
  bytes = vec4(uvec4(pair) >> uvec4(0, 8, 16, 24) & 255u) / 255.0;
}

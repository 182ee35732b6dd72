// The samples that one column of a picture lacks: in all, and in its worst pixel.
uniform sampler2D uSums;
uniform float uSampleGoal;

out vec4 result;

void main() {
  result = vec4(0.0);
  for (int row = 0; row < min(textureSize(uSums, 0).y, 32768); row++) {
    float missing = uSampleGoal - texelFetch(uSums, ivec2(gl_FragCoord.x, row), 0).a;
    result.xy = vec2(result.x + missing, max(result.y, missing));
  }
}

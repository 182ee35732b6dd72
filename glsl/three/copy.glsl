// For three.js: a texture, or a cube as a lat-long image, with the mean of `taps` reads in each pixel.
#ifdef IS_CUBE
uniform samplerCube map;
uniform float handedness;

vec4 read(vec2 uv) {
  vec2 angles = radians(vec2(360.0, 180.0) * (uv - 0.5));
  return textureLod(map, vec3(handedness * cos(angles.x) * cos(angles.y), sin(angles.y), sin(angles.x) * cos(angles.y)), 0.0);
}
#else
uniform sampler2D map;

vec4 read(vec2 uv) { return textureLod(map, uv, 0.0); }
#endif

uniform vec2 size, taps;

void main() {
  vec4 sum = vec4(0.0);
  for (float y = 0.5; y < taps.y; y++) {
    for (float x = 0.5; x < taps.x; x++) sum += read((floor(gl_FragCoord.xy) + vec2(x, y) / taps) / size);
  }
  gl_FragColor = sum / (taps.x * taps.y);
}

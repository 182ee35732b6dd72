#include "display/mean.glsl"
#include "display/tone-map.glsl"

uniform sampler2D uSums;
uniform float uExposureScale;
uniform int uToneMap;

in vec2 vUv;
out vec4 color;

void main() {
  vec3 radiance = meanAt(uSums, ivec2(vUv * vec2(textureSize(uSums, 0))));
  color = vec4(toneMap(radiance * uExposureScale, uToneMap), 1.0);
}

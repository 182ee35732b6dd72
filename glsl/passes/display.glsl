#include "display/tone-map.glsl"

uniform sampler2D uSums, uCoverage;
uniform float uExposureScale;
uniform int uToneMap;
uniform int uUnderlay;
uniform vec3 uUnderlayColor; // Encoded, as it is to be shown.
uniform float uChequerSize;

in vec2 vUv;
out vec4 color;

vec3 chequer() {
  ivec2 square = ivec2(gl_FragCoord.xy / uChequerSize);
  return vec3(((square.x + square.y) & 1) == 0 ? 0.8 : 0.68);
}

void main() {
  ivec2 size = textureSize(uSums, 0);
  ivec2 pixel = min(ivec2(vUv * vec2(size)), size - 1);
  vec4 sum = texelFetch(uSums, pixel, 0);
  vec3 radiance = max(sum.rgb / max(sum.a, 1.0) * uExposureScale, 0.0);

  float alpha = 1.0;
  if (uUnderlay != UNDERLAY_OPAQUE) {
    // Straight alpha cannot hold more light than cover, so a highlight on glass brings its own cover.
    alpha = min(max(texelFetch(uCoverage, pixel, 0).x / max(sum.a, 1.0), maxComponent(radiance)), 1.0);
    radiance /= max(alpha, TINY);
  }
  vec3 shown = toneMap(radiance, uToneMap);

  // Blended after encoding, as a browser lays a transparent PNG over a page.
  if (uUnderlay == UNDERLAY_NONE) color = vec4(shown, alpha);
  else if (uUnderlay == UNDERLAY_OPAQUE) color = vec4(shown, 1.0);
  else color = vec4(mix(uUnderlay == UNDERLAY_COLOR ? uUnderlayColor : chequer(), shown, alpha), 1.0);
}

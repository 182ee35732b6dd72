// Pushes given numbers through a sampler. Each takes two pixels: the hemisphere's normal, then the microfacet's.
#include "bsdf/microfacet.glsl"

uniform sampler2D numbers;
uniform vec3 incident;
uniform vec3 stretchedIncident;
uniform vec2 roughness;

out vec4 result;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec2 u = texelFetch(numbers, ivec2(pixel.x / 2, pixel.y), 0).xy;
  vec3 h = sampleVisibleHemisphere(u, stretchedIncident);
  vec3 wm = sampleMicrofacet(u, incident, roughness, false);
  result = vec4(pixel.x % 2 == 0 ? h : wm, 1.0);
}

// A pixel's running sums, in the layers that src/render/path-tracer.ts lists.
#include "path/state.glsl"

layout(location = 0) out vec4 sum; // Radiance, and the count of samples.
uniform sampler2D uPrevious_sums;

#if HAS_COVERAGE
layout(location = 1) out vec4 coverage; // Alpha and its square, then the light offered to the ground and its count.
uniform sampler2D uPrevious_coverage;
#define ALBEDO_LAYER 2
#define NORMAL_LAYER 3
#else
#define ALBEDO_LAYER 1
#define NORMAL_LAYER 2
#endif

#if USES_GUIDES
layout(location = ALBEDO_LAYER) out vec4 albedoSum; // And the squares of the samples' luminance.
layout(location = NORMAL_LAYER) out vec4 normalSum; // And depth.
uniform sampler2D uPrevious_albedo, uPrevious_normal;
#endif

void loadSums() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  sum = texelFetch(uPrevious_sums, pixel, 0);
#if HAS_COVERAGE
  coverage = texelFetch(uPrevious_coverage, pixel, 0);
#endif
#if USES_GUIDES
  albedoSum = texelFetch(uPrevious_albedo, pixel, 0);
  normalSum = texelFetch(uPrevious_normal, pixel, 0);
#endif
}

void addSample(Path path) {
  vec3 radiance = path.radiance;
#if HAS_COVERAGE
  vec2 offers = coverage.zw;
  vec4 covered = overBackground(path.background, radiance, offers);
  radiance = covered.rgb;
  coverage = vec4(coverage.xy + vec2(covered.a, square(covered.a)), offers);
#elif HAS_BACKGROUND
  radiance += path.background.share * path.background.sky;
#endif
  sum += vec4(radiance, 1.0);
#if USES_GUIDES
  // The cap keeps the sum of squares finite.
  albedoSum += vec4(path.guides.albedo, square(min(luminance(radiance), 1e15)));
  normalSum += vec4(path.guides.normal, path.guides.depth);
#endif
}

// The sampler alone, as a separate build for each value of BUILD.
#define main addSamples
#include "passes/bench-sampler.glsl"
#include "common/build.glsl"

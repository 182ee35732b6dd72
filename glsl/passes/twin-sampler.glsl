// The sampler alone, as a separate build for each value of TWIN.
#define main addSamples
#include "passes/bench-sampler.glsl"
#include "common/twin.glsl"

// The path tracer, as a separate build for each value of TWIN.
#define main addSamples
#include "passes/trace.glsl"
#include "common/twin.glsl"

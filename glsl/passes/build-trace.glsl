// The path tracer, as a separate build for each value of BUILD.
#define main addSamples
#include "passes/trace.glsl"
#include "common/build.glsl"

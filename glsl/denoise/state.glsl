// What each pass of the denoiser hands to the next.
#include "common/math.glsl"

layout(location = 0) out vec4 nextColor; // Premultiplied, then the variance of its luminance over white.
layout(location = 1) out vec4 nextNotes; // The network's hidden state for the pixel.
layout(location = 2) out vec4 nextFacts; // 1 − alpha; then the raw luminance over white, its variance, and the count.
layout(location = 3) out vec4 spare;     // A target with coverage has four layers, and a draw must write them all.

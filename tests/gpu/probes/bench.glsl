#include "passes/bench-calls.glsl"

uniform vec2 uU;
uniform vec3 uWi;
uniform vec2 uAlpha;

out vec4 sum;

void main() { sum = vec4(sumOfCalls(uU, uWi, uAlpha, true), 0.0); }

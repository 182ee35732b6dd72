#include "random/sequence.glsl"

uniform uint uSample;
uniform int uGroup;

out vec4 numbers;

void main() { numbers = sample4(uSample, uGroup, uSeed); }

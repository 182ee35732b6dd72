// The path tracer, as a separate program for each value of TWIN. All of them draw the same picture.
#define main addSamples
#include "passes/trace.glsl"
#undef main

void main() {
  addSamples();
  // A count is never negative, but a compiler cannot know that. So TWIN stays in the machine code,
  // and no cache of programs can hand two twins the same one.
  if (sum.a == -1000.0 - float(TWIN)) sum = vec4(0.0);
}

// Follows a pass whose `main` is defined as addSamples. Every value of BUILD draws the same picture.
#undef main

void main() {
  addSamples();
  // A count is never negative, but a compiler cannot know that. So BUILD stays in the machine code,
  // and no cache of programs can hand two builds the same one.
  if (sum.a == -1000.0 - float(BUILD)) sum = vec4(0.0);
}

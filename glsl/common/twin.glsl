// Follows a pass whose `main` is defined as addSamples. Every value of TWIN draws the same picture.
#undef main

void main() {
  addSamples();
  // A count is never negative, but a compiler cannot know that. So TWIN stays in the machine code,
  // and no cache of programs can hand two twins the same one.
  if (sum.a == -1000.0 - float(TWIN)) sum = vec4(0.0);
}

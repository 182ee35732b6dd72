// One way for light to scatter. The shading frame always has the known direction `wi` above it.
struct Scatter {
  vec3 wo;
  vec3 weight; // f·|cos| / pdf
  float pdf;   // Over solid angle. Zero for a delta lobe, which light sampling cannot find.
};

const Scatter ABSORBED = Scatter(vec3(0.0, 0.0, 1.0), vec3(0.0), 0.0);

// A delta lobe, a mirror's or a smooth pane's, scatters in one direction alone.
bool isDelta(Scatter scatter) { return !(scatter.pdf > 0.0); }

// One way for light to scatter. The shading frame always has the known direction `wi` above it.
struct Scatter {
  vec3 wo;
  vec3 weight; // f·|cos| / pdf
  float pdf;   // Over solid angle. Zero for a mirror direction, which light sampling cannot find.
};

const Scatter ABSORBED = Scatter(vec3(0.0, 0.0, 1.0), vec3(0.0), 0.0);

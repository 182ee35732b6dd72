// Belcour and Barla 2017, "A Practical Extension to Microfacet Theory for the Modeling of Varying Iridescence",
// in the unpolarised form of KHR_materials_iridescence.
#include "bsdf/fresnel.glsl"

// cos(2π·delay / λ), averaged over the spectrum as the eye weighs it. `delay` is in nanometres.
vec3 interference(float delay) {
  // The paper's Gaussians over 1 / λ, for the colour matching functions X, Y, Z and X's second peak.
  const vec4 MEAN = vec4(1.681e-3, 1.7953e-3, 2.2084e-3, 2.2399e-3);
  const vec4 VARIANCE = vec4(4.3278e-9, 9.3046e-9, 6.6121e-9, 4.5282e-9);
  const vec4 HEIGHT = vec4(5.4856, 4.4201, 5.2481, 0.9747) / 1.0685e-3;
  const mat3 XYZ_TO_RGB = mat3(3.24045, -0.96927, 0.05564, -1.53714, 1.87601, -0.20403, -0.49853, 0.04156, 1.05723);

  // Past this delay nothing is left, and a vast one would upset the cosine.
  const float INCOHERENT = 1e4;
  float phase = 2.0 * PI * min(delay, INCOHERENT);
  vec4 waves = HEIGHT * sqrt(2.0 * PI * VARIANCE) * cos(MEAN * phase) * exp(-VARIANCE * phase * phase);
  return XYZ_TO_RGB * vec3(waves.x + waves.w, waves.yz);
}

// What a film does to light from one direction, whatever lies under it.
struct Film {
  float index;
  float top;          // What its upper face reflects,
  float bottomRise;   // and Schlick's term at its lower face.
  vec3 once, twice;   // The interference of light that has made one more round trip in it, or two.
};

Film filmAt(float index, float thickness, float cosIn) {
  float cosInside = refractedCosine(cosIn, index);
  float delay = 2.0 * index * thickness * cosInside;
  float top = mix(square((index - 1.0) / (index + 1.0)), 1.0, schlick(cosIn));
  return Film(index, top, schlick(cosInside), interference(delay), interference(2.0 * delay));
}

// Airy's sum to its second harmonic, over a base that would reflect `f0` head on if it were bare.
vec3 fresnelFilm(Film film, vec3 f0) {
  // The base's index is (1 + √f0) / (1 − √f0). Written like this, white needs no special case.
  vec3 root = sqrt(min(f0, 1.0));
  vec3 amplitude = (film.index * (1.0 - root) - (1.0 + root)) / (film.index * (1.0 - root) + (1.0 + root));
  vec3 bottom = mix(amplitude * amplitude, vec3(1.0), film.bottomRise);

  // Reflection off a denser medium turns the wave over.
  vec3 roundTrip = sqrt(film.top * bottom) * sign(amplitude) * sign(film.index - 1.0);
  float entering = 1.0 - film.top;
  vec3 returned = square(entering) * bottom / max(1.0 - film.top * bottom, 1e-6); // Both vanish at the horizon.
  vec3 fringes = 2.0 * (returned - entering) * roundTrip * (film.once + roundTrip * film.twice);
  return clamp(film.top + returned + fringes, 0.0, 1.0);
}

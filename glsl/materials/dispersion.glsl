// KHR_materials_dispersion. A path stays white until it meets an index that depends on the wavelength.
#include "common/math.glsl"
#include "materials/table.glsl"

struct Spectrum {
  float wavelength; // In nanometres. Zero while the path carries them all.
};

const Spectrum WHITE_LIGHT = Spectrum(0.0);

// With these ends, the mean wavelengths of red, green and blue are near the dominant ones of Rec. 709's primaries.
const float REDDEST = 650.0, BLUEST = 435.0;

bool splits(Spectrum spectrum, int material) {
  return HAS_DISPERSION != 0 && spectrum.wavelength == 0.0 && materialFloat(material, AT_DISPERSION) > 0.0;
}

// Returns the colour of the wavelength that it keeps. Red, green and blue fade into each other, and each averages 1.
vec3 keepOneWavelength(inout Spectrum spectrum, float u) {
  spectrum.wavelength = mix(REDDEST, BLUEST, u);
  vec2 redAndBlue = clamp(vec2(1.5 - 3.0 * u, 3.0 * u - 1.5), 0.0, 1.0);
  return 3.0 * vec3(redAndBlue.x, 1.0 - redAndBlue.x - redAndBlue.y, redAndBlue.y);
}

// Cauchy's n = A + B / λ², through the material's index at Fraunhofer's line d, with an Abbe number of 20 / dispersion.
float layeredIndex(int material, Spectrum spectrum) {
  float ior = materialFloat(material, AT_IOR);
  if (HAS_DISPERSION == 0 || spectrum.wavelength == 0.0) return ior;
  const float LINE_C = 656.27, LINE_D = 587.56, LINE_F = 486.13;
  float spread = (ior - 1.0) * materialFloat(material, AT_DISPERSION) / 20.0; // From line C to line F.
  float along = (1.0 / square(spectrum.wavelength) - 1.0 / square(LINE_D)) / (1.0 / square(LINE_F) - 1.0 / square(LINE_C));
  return max(ior + abs(spread) * along, min(ior, 1.0));
}

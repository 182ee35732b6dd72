const float PI = 3.14159265358979;

// Floors a divisor. Far below any real term, yet a normal float, so no device flushes it to zero.
const float TINY = 1e-30;

// Stands in for infinity, which GLSL ES need not support.
const float FAR = 1e30;

// The largest random number.
const float ALMOST_ONE = 0.99999994;

float square(float x) { return x * x; }

// False for NaN, even when negated. A GPU's compiler may take !(x > 0) for x <= 0, and a path would then never end.
bool isPositive(float x) { return floatBitsToUint(x) - 1u < 0x7f800000u; }

float maxComponent(vec3 v) { return max(v.x, max(v.y, v.z)); }

float luminance(vec3 color) { return dot(color, vec3(0.2126, 0.7152, 0.0722)); }

// Gives zero, not NaN, for a vector too short to have a direction.
vec3 safeNormalize(vec3 v) {
  float length2 = dot(v, v);
  return v * (length2 > TINY ? inversesqrt(length2) : 0.0);
}

// Once `u < chance` has made a choice, what is left of a uniform number is uniform again. A GPU may round the quotient up to 1.
float reuse(float u, float chance) { return min(u < chance ? u / chance : (u - chance) / (1.0 - chance), ALMOST_ONE); }

vec2 unitCircle(float turns) {
  float phi = 2.0 * PI * turns;
  return vec2(cos(phi), sin(phi));
}

// Any orthonormal frame whose z is `n` (Duff et al. 2017).
mat3 frameAround(vec3 n) {
  float side = n.z < 0.0 ? -1.0 : 1.0;
  vec2 scaled = n.xy / (-side - n.z);
  return mat3(
    vec3(1.0, 0.0, 0.0) + side * n.x * vec3(scaled, -1.0),
    vec3(0.0, side, 0.0) + n.y * vec3(scaled, -1.0),
    n);
}

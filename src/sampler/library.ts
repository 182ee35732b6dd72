const MULTIPLES_OF_PI = {
  PI: '3.14159265358979',
  'TWO_PI TWOPI TAU 2PI': '6.28318530717959',
  'FOUR_PI 4PI': '12.5663706143592',
  'HALF_PI PI_OVER_2': '1.57079632679490',
  'QUARTER_PI PI_OVER_4': '0.785398163397448',
  'INV_PI INVPI ONE_OVER_PI RECIPROCAL_PI 1_PI 1_OVER_PI': '0.318309886183791',
  'INV_TWO_PI INV_2PI 1_2PI': '0.159154943091895',
  'INV_FOUR_PI INV_4PI 1_4PI': '0.0795774715459477',
};
const ENGINE_PREFIXES = ['', 'M_', 'K_', 'C_', 'MATH_', 'UNITY_'];

/** Only names that mean the same everywhere. PI2, say, is 2π in some engines and π/2 or π² in others. */
const CONSTANTS = [
  ...Object.entries(MULTIPLES_OF_PI).flatMap(([names, value]) =>
    ENGINE_PREFIXES.flatMap((prefix) => names.split(' ').map((name) => [prefix + name, value])),
  ),
  ...Object.entries({
    Pi: 'PI',
    pi: 'PI',
    kPi: 'PI',
    M_PI_F: 'PI',
    M_PIf: 'PI',
    TwoPi: 'TWO_PI',
    InvPi: 'INV_PI',
    M_2PI_F: 'TWO_PI',
    M_1_PI_F: 'INV_PI',
    M_PI_2: 'HALF_PI',
    M_PI_4: 'QUARTER_PI',
    M_2_PI: '2.0 / PI',
    M_2_SQRTPI: '1.12837916709551',
    M_SQRT2: '1.41421356237310',
    M_SQRT1_2: '0.707106781186548',
    M_E: '2.71828182845905',
    M_LN2: '0.693147180559945',
    M_LN10: '2.30258509299405',
    M_LOG2E: '1.44269504088896',
    M_LOG10E: '0.434294481903252',
    FLT_MAX: '3.402823466e38',
    FLT_MIN: '1.175494351e-38',
    FLT_EPSILON: '1.192092896e-7',
  }),
].filter(([name]) => !/^\d/.test(name));

const SQUARES = ['square', 'Square', 'sqr', 'Sqr', 'sq', 'Sq', 'pow2', 'Pow2'];

/** What a user's text may use without defining it. It is translated as theirs is, and T is always of floats. */
export const LIBRARY = `
${CONSTANTS.map(([name, value]) => `const float ${name} = ${value};`).join('\n')}
int signedRemainder(int a, int b) { return a - a / b * b; }
${SQUARES.map((name) => `template<typename T> T ${name}(T x) { return x * x; }`).join('\n')}
template<typename T> void sincos(T x, out T s, out T c) { s = sin(x); c = cos(x); }
template<typename T> T fmod(T x, T y) { return x - y * trunc(x / y); }
template<typename T> T log10(T x) { return log(x) * M_LOG10E; }
template<typename T> T ldexp(T x, T exponent) { return x * exp2(exponent); }
template<typename T> T copysign(T x, T y) { return asfloat((asuint(x) & 0x7fffffffu) | (asuint(y) & 0x80000000u)); }
template<typename T> T min3(T a, T b, T c) { return min(a, min(b, c)); }
template<typename T> T max3(T a, T b, T c) { return max(a, max(b, c)); }
${['', '2', '3', '4'].map((n) => `bool${n} isfinite(float${n} x) { return (asuint(x) & 0x7f800000u) != 0x7f800000u; }`).join('\n')}
uint reversebits(uint x) {
  uint reversed = 0;
  for (int i = 0; i < 32; i++) reversed |= ((x >> i) & 1) << (31 - i);
  return reversed;
}
uint bitfieldReverse(uint x) { return reversebits(x); }
uint countbits(uint x) {
  uint count = 0;
  for (int i = 0; i < 32; i++) count += (x >> i) & 1;
  return count;
}
int bitCount(uint x) { return countbits(x); }
uint bitfieldExtract(uint x, int offset, int bits) { return bits == 0 ? 0 : (x << (32 - offset - bits)) >> (32 - bits); }
uint f32tof16(float x) { return packHalf2x16(float2(x, 0)); }
float f16tof32(uint x) { return unpackHalf2x16(x).x; }
`;

// Sobol's first two dimensions, shuffled and Owen-scrambled by hashing (Burley 2020).

// Masking before shifting is the form that Mesa knows, and turns into one instruction.
uvec4 reverseBits(uvec4 x) {
  x = x << 16u | x >> 16u;
  x = (x & 0x00ff00ffu) << 8u | (x & 0xff00ff00u) >> 8u;
  x = (x & 0x0f0f0f0fu) << 4u | (x & 0xf0f0f0f0u) >> 4u;
  x = (x & 0x33333333u) << 2u | (x & 0xccccccccu) >> 2u;
  return (x & 0x55555555u) << 1u | (x & 0xaaaaaaaau) >> 1u;
}

// Flips each bit by a hash of those below it, then reverses them: Owen's scramble of the reversed number.
// The hash is Vegdahl's (2021), after Laine and Karras.
uvec4 scrambleReversed(uvec4 x, uvec4 seeds) {
  x ^= x * 0x3d20adeau;
  x += seeds;
  x *= seeds >> 16u | 1u;
  x ^= x * 0x05526c56u;
  x ^= x * 0x53a22864u;
  return reverseBits(x);
}

// The second dimension's generator matrix is Pascal's triangle modulo 2. The first's is the identity.
uvec2 timesPascal(uvec2 x) {
  x ^= x >> 16u;
  x ^= x >> 8u & 0x00ff00ffu;
  x ^= x >> 4u & 0x0f0f0f0fu;
  x ^= x >> 2u & 0x33333333u;
  return x ^ x >> 1u & 0x55555555u;
}

// Multiplies each pair of bits by ω, in the field of four elements.
uint timesOmega(uint x) { return (x >> 1u & 0x55555555u) | ((x ^ x << 1u) & 0xaaaaaaaau); }

// Pascal's triangle in that field, with powers of ω. The point at this index and the point at `index` itself
// are stratified together, in all four dimensions (Niederreiter 1987; Ahmed et al. 2025).
uint partnerOf(uint index) {
  index ^= timesOmega(timesOmega(index >> 16u));
  index ^= timesOmega(index >> 8u & 0x00ff00ffu);
  index ^= timesOmega(timesOmega(index >> 4u & 0x0f0f0f0fu));
  return index ^ timesOmega(index >> 2u & 0x33333333u);
}

// Two orders in which to visit the points. A sequence with an order of its own is independent of all others,
// and yet any first 2ⁿ of its samples are stratified in every way.
uvec2 shuffle(uint index, uvec4 seeds) { return scrambleReversed(reverseBits(uvec4(index)), seeds * 0x9e3779b9u ^ seeds.yzwx).xz; }

// A point of each of two sequences, in xy and zw.
uvec4 sobolPairs(uvec2 indices, uvec4 seeds) { return scrambleReversed(uvec4(indices, timesPascal(indices)).xzyw, seeds); }

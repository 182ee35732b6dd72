const SIGN = 0x8000;
const INFINITY = 0x7c00;
const LEAST_NORMAL = 2 ** -14;

/** The value of each 16-bit float, by its bits. */
export const HALVES = new Float32Array(2 ** 16);
for (let bits = 0, step = 2 ** -24; bits < SIGN; bits++) {
  const [exponent, fraction] = [bits >> 10, bits & 0x3ff];
  if (fraction === 0 && exponent > 1) step *= 2;
  HALVES[bits] =
    bits > INFINITY ? NaN : bits === INFINITY ? Infinity : step * (exponent ? 1024 + fraction : fraction);
  HALVES[SIGN | bits] = -HALVES[bits];
}

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** The bits of the nearest 16-bit float. */
export function toHalf(value: number): number {
  const sign = value < 0 ? SIGN : 0;
  const size = Math.abs(value);
  if (size < LEAST_NORMAL) return sign | Math.round(size * 2 ** 24);
  float[0] = size;
  // Moves the exponent's bias from 127 to 15, and drops 13 bits with ties going to the even.
  const bits = floatBits[0] - ((127 - 15) << 23);
  return sign | Math.min((bits + 0xfff + ((bits >> 13) & 1)) >> 13, INFINITY);
}

/** Makes a table of `curve` from half to half, on first use. Where it gives no finite value, the table has 0. */
export function halfTable(curve: (value: number) => number): () => Uint16Array {
  let table: Uint16Array | undefined;
  return () =>
    (table ??= new Uint16Array(HALVES.length).map((_, bits) => {
      const value = curve(HALVES[bits]);
      return Number.isFinite(value) ? toHalf(value) : 0;
    }));
}
